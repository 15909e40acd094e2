package io.embercast.engine.worker;

import io.embercast.engine.gl.GlContext;
import io.embercast.protocol.v1.Clock;
import io.embercast.protocol.v1.InsightRequest;
import io.embercast.protocol.worker.v1.Demand;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.Heartbeat;
import io.embercast.protocol.worker.v1.Host;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.protocol.worker.v1.ToWorker;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Hosts one session: takes in the server's messages, moves the clock, and draws for the streams that may go on. */
final class SessionLoop {
    private static final long FRAME_NANOS = TimeUnit.SECONDS.toNanos(1) / 60;
    /** How often the simulation moves while no stream can take a frame. */
    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Link link;
    private final Pulse pulse;
    private final HostedEffect effect;
    private final ExecutorService encoding = Executors.newSingleThreadExecutor(task -> new Thread(task, "encode"));
    private final Map<Integer, VideoStream> streams = new LinkedHashMap<>();
    private final Deque<InsightRequest> questions = new ArrayDeque<>();
    private Heartbeat reported = Heartbeat.getDefaultInstance();
    private long reportedNanos = System.nanoTime();
    private int transportsSeen;
    private long lastTickNanos = System.nanoTime();

    SessionLoop(GlContext gl, Link link, Pulse pulse, Host host) {
        this.link = link;
        this.pulse = pulse;
        effect = new HostedEffect(gl, pulse, host, link::send);
    }

    void run() {
        while (true) {
            takeMessages();
            boolean isWanted = streams.values().stream().anyMatch(this::mayDraw);
            boolean hasNews = streams.values().stream().anyMatch(it -> mayDraw(it) && it.isBehind(effect.version()));
            if (effect.isSeeking() || hasNews || nanosToTick(isWanted) <= 0) {
                lastTickNanos = System.nanoTime();
                effect.passes().time(effect::tick, "Simulation");
            }
            if (!effect.isSeeking()) {
                feedStreams();
            }
            effect.watches()
                    .takeNews()
                    .ifPresent(news -> link.send(FromWorker.newBuilder().setSamples(news)));
            answerOneQuestion();
            report();
        }
    }

    private boolean mayDraw(VideoStream stream) {
        return stream.mayDraw(effect.revision());
    }

    private long nanosToTick(boolean isWanted) {
        long interval = (isWanted && effect.isMoving()) || !effect.watches().isEmpty() ? FRAME_NANOS : IDLE_NANOS;
        return lastTickNanos + interval - System.nanoTime();
    }

    /** Waits until there is something to do. Of several revisions that wait, only the last is compiled. */
    private void takeMessages() {
        boolean isWanted = streams.values().stream().anyMatch(this::mayDraw);
        Document newest = null;
        for (ToWorker message = link.receive(effect.isSeeking() || !questions.isEmpty() ? 0 : nanosToTick(isWanted));
                message != null;
                message = link.receive(0)) {
            switch (message.getMessageCase()) {
                case DOCUMENT -> newest = message.getDocument();
                case TRANSPORT -> {
                    if (newest != null && message.getTransport().hasTake()) {
                        // The take may be new in that revision.
                        effect.load(newest);
                        newest = null;
                    }
                    transportsSeen++;
                    effect.transport(message.getTransport());
                }
                case PUT_STREAM -> put(message.getPutStream());
                case REMOVE_STREAM ->
                    Optional.ofNullable(streams.remove(message.getRemoveStream().getStream()))
                            .ifPresent(VideoStream::close);
                case DEMAND -> {
                    Demand demand = message.getDemand();
                    Optional.ofNullable(streams.get(demand.getStream())).ifPresent(stream -> stream.allow(demand));
                }
                case INPUT_JSON -> effect.give(message.getInputJson());
                case WATCH -> effect.watch(message.getWatch().getFormulasList());
                case INSIGHT_REQUEST -> questions.add(message.getInsightRequest());
                default -> {}
            }
        }
        if (newest != null) {
            effect.load(newest);
        }
    }

    /** One at a time and after the pictures, so that looking inside never holds up an edit's frame. */
    private void answerOneQuestion() {
        InsightRequest request = questions.poll();
        if (request != null) {
            link.send(FromWorker.newBuilder().setInsight(effect.answer(request)));
        }
    }

    private void put(PutStream view) {
        streams.computeIfAbsent(view.getStream(), id -> new VideoStream(view, link, encoding))
                .change(view);
    }

    private void feedStreams() {
        for (VideoStream stream : streams.values()) {
            if (mayDraw(stream) && stream.isBehind(effect.version())) {
                if (stream.isOfNewSize()) {
                    pulse.startLongWork();
                }
                long start = System.nanoTime();
                effect.passes().time(() -> effect.drawFor(stream), "Tone mapping and read-back");
                pulse.noteFrame(System.nanoTime() - start);
                pulse.beat();
            } else if (!stream.isBehind(effect.version())) {
                stream.repeatIfOwed();
            }
        }
        pulse.endLongWork();
    }

    private void report() {
        Clock clock = effect.clock();
        boolean hasChanged = clock.getPlaying() != reported.getClock().getPlaying()
                || clock.getSeeking() != reported.getClock().getSeeking()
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
