package io.embercast.server.testing;

import com.google.protobuf.ByteString;
import io.embercast.protocol.v1.Clock;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.Renderer;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.Heartbeat;
import io.embercast.protocol.worker.v1.StreamPicture;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.workers.Worker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** A worker that obeys worker.proto, and acts only when a test tells it to. */
public final class FakeWorker implements Worker {
    private static final class Stream {
        int sent;
        int allowed;
        boolean keyframe = true;
    }

    private final List<ToWorker> inbox = new ArrayList<>();
    private final Map<Integer, Stream> streams = new LinkedHashMap<>();
    private Listener listener;
    private boolean stopped;

    @Override
    public void send(ToWorker message) {
        inbox.add(message);
        if (message.hasPutStream()) {
            streams.putIfAbsent(message.getPutStream().getStream(), new Stream());
        } else if (message.hasRemoveStream()) {
            streams.remove(message.getRemoveStream().getStream());
        } else if (message.hasDemand()) {
            Stream stream = streams.get(message.getDemand().getStream());
            stream.allowed = message.getDemand().getThroughNumber();
            stream.keyframe |= message.getDemand().getKeyframe();
        }
    }

    @Override
    public void listen(Listener next) {
        listener = next;
    }

    @Override
    public void stop() {
        stopped = true;
    }

    public boolean isStopped() {
        return stopped;
    }

    public int streamCount() {
        return streams.size();
    }

    public List<ToWorker> got(Predicate<ToWorker> kind) {
        return inbox.stream().filter(kind).toList();
    }

    /** One picture for each stream that may have one. */
    public List<StreamPicture> draw() {
        return draw(id -> true);
    }

    public List<StreamPicture> draw(IntPredicate hasNews) {
        var pictures = new ArrayList<StreamPicture>();
        streams.forEach((id, stream) -> {
            if (stream.sent < stream.allowed && hasNews.test(id)) {
                pictures.add(StreamPicture.newBuilder()
                        .setStream(id)
                        .setNumber(++stream.sent)
                        // The revision stands in for the picture's place in its stream.
                        .setPicture(Picture.newBuilder()
                                .setKeyframe(stream.keyframe)
                                .setRevision(id * 1_000_000 + stream.sent))
                        .build());
                stream.keyframe = false;
            }
        });
        return pictures;
    }

    /** One lossless picture for each stream. */
    public List<StreamPicture> settle(int bytes) {
        Picture picture = Picture.newBuilder()
                .setCodec(Codec.CODEC_PNG)
                .setData(ByteString.copyFrom(new byte[bytes]))
                .build();
        return streams.entrySet().stream()
                .map(stream -> StreamPicture.newBuilder()
                        .setStream(stream.getKey())
                        .setNumber(++stream.getValue().sent)
                        .setPicture(picture)
                        .build())
                .toList();
    }

    public void drawAndSend() {
        draw().forEach(picture -> say(FromWorker.newBuilder().setStreamPicture(picture)));
    }

    public void becomeReady() {
        say(FromWorker.newBuilder().setReady(Renderer.newBuilder().setName("fake")));
    }

    public void beat(double timeSeconds, int transportsSeen) {
        Clock.Builder clock = Clock.newBuilder().setPlaying(true).setSpeed(1).setTimeSeconds(timeSeconds);
        say(FromWorker.newBuilder()
                .setHeartbeat(Heartbeat.newBuilder().setClock(clock).setTransportsSeen(transportsSeen)));
    }

    public void say(FromWorker.Builder message) {
        listener.received(message.build());
    }

    public void crash() {
        listener.ended(new Ending("crashed", false));
    }

    public void beKilled() {
        listener.ended(new Ending("was killed", true));
    }
}
