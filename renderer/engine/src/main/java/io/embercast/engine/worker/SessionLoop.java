package io.embercast.engine.worker;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Rehearsal;
import io.embercast.engine.worker.FrameBudget.Slice;
import io.embercast.graph.limits.Limit;
import io.embercast.protocol.v1.Clock;
import io.embercast.protocol.v1.InsightRequest;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.Heartbeat;
import io.embercast.protocol.worker.v1.Host;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.protocol.worker.v1.ToWorker;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** Hosts one session: takes in the server's messages, moves the clock, and draws for the streams that may go on. */
final class SessionLoop implements Arrivals.Receiver {
    private static final long FRAME_NANOS = TimeUnit.SECONDS.toNanos(1) / Limit.FRAMES_PER_SECOND.value();

    /** How often the simulation moves while no stream can take a frame. */
    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** How often a session in which nothing can change says that it lives. */
    private static final long ASLEEP_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Link link;
    private final Pulse pulse;
    private final HostedEffect effect;
    private final Arrivals arrivals;
    private final FrameBudget budget;
    private final EncodingThread encoding = new EncodingThread(System::nanoTime);
    private final Executor compressing = Executors.newSingleThreadExecutor(task -> new Thread(task, "lossless"));
    private final Map<Integer, VideoStream> streams = new LinkedHashMap<>();
    private final Deque<InsightRequest> questions = new ArrayDeque<>();
    private Heartbeat reported = Heartbeat.getDefaultInstance();
    private long reportedNanos = System.nanoTime();
    private int transportsSeen;
    private long lastTickNanos = System.nanoTime();
    private long lastDrawingNanos;

    SessionLoop(GlContext gl, Link link, Pulse pulse, Host host) {
        this.link = link;
        this.pulse = pulse;
        budget = host.getFullQuality() ? new FrameBudget(0, 1) : FrameBudget.from(System.getenv(FrameBudget.VARIABLE));
        effect = new HostedEffect(gl, pulse, host, link::send);
        arrivals = new Arrivals(this);
    }

    void run() {
        while (true) {
            takeMessages();
            if (effect.isSeeking() || anyStream(this::isDue) || nanosToTick() <= 0) {
                tick();
            }
            if (!effect.isSeeking()) {
                feedStreams();
            }
            effect.watches()
                    .takeNews()
                    .ifPresent(news -> link.send(FromWorker.newBuilder().setSamples(news)));
            answerOneQuestion();
            encoding.requireProgress();
            report();
        }
    }

    private boolean anyStream(Predicate<VideoStream> test) {
        for (VideoStream stream : streams.values()) {
            if (test.test(stream)) {
                return true;
            }
        }
        return false;
    }

    private boolean mayDraw(VideoStream stream) {
        return stream.mayDraw(effect.revision());
    }

    private boolean isDue(VideoStream stream) {
        return mayDraw(stream) && stream.isBehind(effect.version());
    }

    private long nanosToTick() {
        boolean isHeard = effect.isPlaying() && !effect.watches().isEmpty();
        long interval = isHeard || (effect.isMoving() && anyStream(this::mayDraw))
                ? FRAME_NANOS
                : effect.isAsleep() ? ASLEEP_NANOS : IDLE_NANOS;
        return lastTickNanos + interval - System.nanoTime();
    }

    private long nanosToWait() {
        long wait = effect.isSeeking() || !questions.isEmpty() || anyStream(this::isDue) ? 0 : nanosToTick();
        for (VideoStream stream : streams.values()) {
            wait = Math.min(wait, stream.nanosToNextTurn(effect.revision(), effect.version()));
        }
        return wait;
    }

    /** Waits until there is something to do. */
    private void takeMessages() {
        for (ToWorker message = link.receive(nanosToWait()); message != null; message = link.receive(0)) {
            take(message);
        }
        long start = System.nanoTime();
        int before = effect.revision();
        arrivals.admit();
        for (VideoStream stream : streams.values()) {
            stream.hold(arrivals.isRehearsing());
        }
        if (effect.revision() != before) {
            long nanos = System.nanoTime() - start;
            streams.values().forEach(stream -> stream.stages().applied(nanos));
        }
    }

    private void take(ToWorker message) {
        switch (message.getMessageCase()) {
            case DOCUMENT, INPUT_JSON -> {
                arrivals.add(message);
                streams.values().forEach(stream -> stream.stir(link.nanosWaited()));
            }
            case TRANSPORT, WATCH -> arrivals.add(message);
            case PUT_STREAM -> put(message.getPutStream());
            case REMOVE_STREAM ->
                Optional.ofNullable(streams.remove(message.getRemoveStream().getStream()))
                        .ifPresent(VideoStream::close);
            case DEMAND ->
                Optional.ofNullable(streams.get(message.getDemand().getStream()))
                        .ifPresent(stream -> stream.allow(message.getDemand()));
            case INSIGHT_REQUEST -> questions.add(message.getInsightRequest());
            default -> {}
        }
    }

    @Override
    public Optional<Rehearsal> offer(Document document) {
        Source next = Source.of(document);
        Optional<VideoStream> watched = streams.values().stream()
                .filter(stream -> !stream.isOfNewSize())
                .max(Comparator.comparing(VideoStream::isFlowing));
        if (watched.isEmpty() || !effect.needsRehearsal(next)) {
            effect.load(next);
            return Optional.empty();
        }
        return Optional.of(effect.rehearse(next, watched.get().beginTryout(budget), link::nudge));
    }

    @Override
    public void finishRehearsal() {
        effect.finishRehearsal();
        streams.values().forEach(VideoStream::endTryout);
    }

    @Override
    public void obey(ToWorker command) {
        if (command.hasTransport()) {
            transportsSeen++;
            effect.transport(command.getTransport());
            streams.values().forEach(VideoStream::redraw);
        } else {
            effect.watch(command.getWatch().getFormulasList());
        }
    }

    @Override
    public void give(JsonNode input) {
        effect.give(input);
    }

    private void put(PutStream view) {
        VideoStream stream =
                streams.computeIfAbsent(view.getStream(), id -> new VideoStream(view, link, encoding, compressing));
        stream.change(view);
        stream.stir(link.nanosWaited());
    }

    private void tick() {
        long start = System.nanoTime();
        lastTickNanos = start;
        Slice slice = anyStream(VideoStream::isFlowing) ? budget.forSimulating(lastDrawingNanos) : Slice.LONGEST;
        effect.passes().time(() -> effect.tick(slice), "Simulation");
        long nanos = System.nanoTime() - start;
        streams.values().forEach(stream -> stream.stages().stepped(nanos));
    }

    /** One at a time and after the pictures, so that looking inside never holds up an edit's frame. */
    private void answerOneQuestion() {
        InsightRequest request = questions.poll();
        if (request != null) {
            link.send(FromWorker.newBuilder().setInsight(effect.answer(request)));
        }
    }

    private void feedStreams() {
        int flowing = 0;
        for (VideoStream stream : streams.values()) {
            flowing += stream.isFlowing() ? 1 : 0;
        }
        FrameBudget shared = budget.sharedBy(flowing);
        long drawingNanos = 0;
        for (VideoStream stream : streams.values()) {
            if (isDue(stream)) {
                if (stream.isOfNewSize()) {
                    pulse.startLongWork();
                }
                long start = System.nanoTime();
                effect.passes().time(() -> effect.drawFor(stream, shared), "Tone mapping and read-back");
                pulse.noteFrame(System.nanoTime() - start);
                pulse.beat();
                drawingNanos += System.nanoTime() - start;
            }
            if (!stream.isBehind(effect.version())) {
                effect.finish(stream, pulse);
            }
        }
        lastDrawingNanos = drawingNanos > 0 ? drawingNanos : lastDrawingNanos;
        pulse.endLongWork();
    }

    private void report() {
        Clock clock = effect.clock();
        boolean hasChanged = clock.getPlaying() != reported.getClock().getPlaying()
                || clock.getSeeking() != reported.getClock().getSeeking()
                || clock.getStill() != reported.getClock().getStill()
                || (effect.isAsleep()
                        && clock.getInputSeconds() != reported.getClock().getInputSeconds())
                || transportsSeen != reported.getTransportsSeen();
        // Not by the pulse's own turn, which beats from the middle of a frame use up with an old clock.
        boolean isDue = System.nanoTime() - reportedNanos >= Pulse.INTERVAL_NANOS;
        if (effect.takeIsFresh() || hasChanged || isDue) {
            reportedNanos = System.nanoTime();
            reported = Heartbeat.newBuilder()
                    .setClock(clock)
                    .setTransportsSeen(transportsSeen)
                    .addAllProblems(
                            effect.problems().stream().map(Wire::problem).toList())
                    .build();
            pulse.report(reported);
        }
    }
}
