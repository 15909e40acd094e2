package io.embercast.server.streams;

import com.google.protobuf.ByteString;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.StageTimes;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.protocol.worker.v1.StreamPicture;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.testing.FakeWorker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;

/** Streams between a worker that draws at a steady rate and viewers behind bottlenecks, on a clock of its own. */
final class SimulatedRoom {
    static final int FULL_FRAME_BYTES = 40_000;
    private static final ByteString ZEROS = ByteString.copyFrom(new byte[3 * FULL_FRAME_BYTES]);

    private record Event(double milliseconds, long order, Runnable action) {}

    /** @param delayMilliseconds from the server to the viewer */
    record Arrival(Picture picture, double delayMilliseconds) {}

    final FakeWorker worker = new FakeWorker();
    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingDouble(Event::milliseconds).thenComparingLong(Event::order));
    private final Map<Integer, PutStream> views = new HashMap<>();
    private final Random random = new Random(1);
    private final int framesPerSecond;
    private double now;
    private final Streams streams = new Streams(this::tell, () -> (long) (now * 1e6));
    private long eventsMade;
    private int ticks;
    private int lastStillStream;

    SimulatedRoom(int framesPerSecond) {
        this.framesPerSecond = framesPerSecond;
        tick();
    }

    Far join(int kilobits, int roundTripMilliseconds) {
        var far = new Far(kilobits, roundTripMilliseconds);
        streams.watch(far, new StreamView(new PictureSize(1280, 720), Codec.CODEC_H264, null), true);
        return far;
    }

    void run(double seconds) {
        double end = now + 1000 * seconds;
        while (events.element().milliseconds <= end) {
            Event next = events.remove();
            now = next.milliseconds;
            next.action.run();
        }
        now = end;
    }

    /** The streams that are open get a lossless picture, and then nothing until {@link #move}. */
    void settle(int bytes) {
        lastStillStream = views.keySet().stream().max(Integer::compare).orElseThrow();
        worker.settle(bytes).forEach(streams::deliver);
    }

    void move() {
        lastStillStream = 0;
    }

    private void tell(ToWorker message) {
        if (message.hasPutStream()) {
            views.put(message.getPutStream().getStream(), message.getPutStream());
        }
        worker.send(message);
    }

    private void tick() {
        ticks++;
        streams.review();
        worker.draw(id -> id > lastStillStream && isDue(views.get(id)))
                .forEach(picture -> streams.deliver(filled(picture)));
        at(now + 1000.0 / framesPerSecond, this::tick);
    }

    private boolean isDue(PutStream view) {
        return view.getMaxFramesPerSecond() == 0
                || ticks * view.getMaxFramesPerSecond() % framesPerSecond < view.getMaxFramesPerSecond();
    }

    private StreamPicture filled(StreamPicture picture) {
        PutStream view = views.get(picture.getStream());
        int bytes = view.getBitsPerFrame() == 0 ? FULL_FRAME_BYTES : view.getBitsPerFrame() / 8;
        StreamPicture.Builder filled = picture.toBuilder();
        filled.getPictureBuilder()
                .setCodec(view.getCodec())
                .setWidth(view.getWidth())
                .setStages(StageTimes.newBuilder().setDrawMilliseconds(1001f / framesPerSecond))
                .setData(ZEROS.substring(0, picture.getPicture().getKeyframe() ? 3 * bytes : bytes));
        return filled.build();
    }

    private void at(double milliseconds, Runnable action) {
        events.add(new Event(milliseconds, eventsMade++, action));
    }

    /** A viewer. As over TCP, nothing is lost or overtaken. */
    final class Far implements Client {
        final List<Arrival> arrivals = new ArrayList<>();
        int kilobits;
        int jitterMilliseconds;
        int decodeMilliseconds;
        int handOutMilliseconds;
        private final int roundTripMilliseconds;
        private double freeAt;
        private double lastArrival;

        Far(int kilobits, int roundTripMilliseconds) {
            this.kilobits = kilobits;
            this.roundTripMilliseconds = roundTripMilliseconds;
        }

        void stall(double seconds) {
            freeAt = now + 1000 * seconds;
        }

        List<Picture> pictures() {
            return arrivals.stream().map(Arrival::picture).toList();
        }

        Picture lastPicture() {
            return arrivals.get(arrivals.size() - 1).picture;
        }

        @Override
        public void send(ServerMessage message) {}

        @Override
        public void show(int sequence, Showing showing, float transferMilliseconds) {
            Picture picture = showing.picture();
            double sent = now;
            freeAt = Math.max(freeAt, now) + 8.0 * picture.getData().size() / kilobits;
            lastArrival = Math.max(
                    lastArrival, freeAt + roundTripMilliseconds / 2.0 + jitterMilliseconds * random.nextDouble());
            showing.noteWait(handOutMilliseconds * 1_000_000L);
            at(lastArrival, () -> arrivals.add(new Arrival(picture, now - sent)));
            at(
                    lastArrival + handOutMilliseconds + decodeMilliseconds + roundTripMilliseconds / 2.0,
                    () -> streams.acknowledge(this, sequence, decodeMilliseconds));
        }

        @Override
        public boolean isBackedUp() {
            return freeAt > now + 1000;
        }

        @Override
        public Duration roundTrip() {
            return Duration.ofMillis(roundTripMilliseconds);
        }

        @Override
        public void sessionDeleted() {}
    }
}
