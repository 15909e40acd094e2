package io.embercast.server.rooms;

import io.embercast.graph.input.StepJson;
import io.embercast.graph.input.Take;
import io.embercast.protocol.v1.Clock;
import io.embercast.protocol.v1.Insight;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.Samples;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.v1.Watch;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.Host;
import io.embercast.protocol.worker.v1.StreamPicture;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.problems.Problems;
import io.embercast.server.workers.Worker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.node.ObjectNode;

/** Keeps a worker under a session for as long as it is watched. All of it runs under its audience's lock. */
final class Hosting {
    private static final Logger LOG = LoggerFactory.getLogger(Hosting.class);

    /** Long enough for a page to reload. */
    static final Duration GRACE = Duration.ofSeconds(5);

    static final Duration RETRY_DELAY = Duration.ofSeconds(3);

    /** Those for whom the session is hosted. Workers' threads lock this object before they call it. */
    interface Audience {
        void workerStarted();

        void picture(StreamPicture picture);

        void notice(Problem notice);

        void insight(Insight insight);

        void samples(Samples samples);

        void statusMayHaveChanged();
    }

    private final Audience audience;
    private final Hosts hosts;
    private final Path checkpoint;
    private final LongSupplier nanoClock;
    private final SessionClock clock = new SessionClock();
    private final CrashRecord crashes = new CrashRecord();
    private final LogCopy log = new LogCopy();

    private Document document;
    private Watch watch = Watch.getDefaultInstance();
    private @Nullable Worker worker;
    private List<Problem> problems = List.of();
    private boolean watched;
    private boolean hiring;
    /** True from the second crash in a row until someone asks for another try. */
    private boolean halted;

    private long unwatchedSinceNanos;
    private long nextHireNanos;

    Hosting(Audience audience, Hosts hosts, Document document, Path checkpoint, LongSupplier nanoClock) {
        this.audience = audience;
        this.hosts = hosts;
        this.document = document;
        this.checkpoint = checkpoint;
        this.nanoClock = nanoClock;
        nextHireNanos = nanoClock.getAsLong();
    }

    Clock clock() {
        return halted ? clock.now().toBuilder().setPlaying(false).build() : clock.now();
    }

    List<Problem> problems() {
        return problems;
    }

    boolean holdsWorker() {
        return worker != null;
    }

    boolean waitsForWorker() {
        return watched && worker == null && !halted;
    }

    void send(ToWorker message) {
        if (worker != null) {
            worker.send(message);
        }
    }

    void show(Document next) {
        document = next;
        send(ToWorker.newBuilder().setDocument(next).build());
        resume();
    }

    void command(Transport transport) {
        clock.command(transport);
        if (worker == null && (transport.getClearInput() || transport.getRecord())) {
            log.clear();
            discardCheckpoint();
        }
        send(ToWorker.newBuilder().setTransport(transport).build());
        if (transport.getPlaying() || transport.hasSeekSeconds()) {
            resume();
        }
    }

    void give(ObjectNode step) {
        if (worker != null) {
            send(ToWorker.newBuilder().setInputJson(step.toString()).build());
            return;
        }
        log.add(StepJson.read(step, 0, "Input"), clock.now().getTimeSeconds());
        // It may be of a later time than the clock's.
        discardCheckpoint();
    }

    void watch(Watch formulas) {
        watch = formulas;
        send(ToWorker.newBuilder().setWatch(formulas).build());
    }

    Document input() {
        return Document.newBuilder()
                .setTake(clock.now().getTake())
                .setInputJson(log.toJson())
                .build();
    }

    Take cutTake() {
        return log.cut(clock.now().getTimeSeconds());
    }

    /** Takes or gives up a worker as need be. Call it when `nowWatched` changes, and a few times a second. */
    void update(boolean nowWatched) {
        long now = nanoClock.getAsLong();
        if (watched && !nowWatched) {
            unwatchedSinceNanos = now;
        }
        watched = nowWatched;
        if (!watched && worker != null && now - unwatchedSinceNanos >= GRACE.toNanos()) {
            crashes.clear();
            dismiss();
        }
        if (watched && worker == null && !hiring && !halted && now - nextHireNanos >= 0) {
            hiring = true;
            hosts.hire().thenAccept(this::hired).exceptionally(failure -> {
                notHired(failure);
                return null;
            });
        }
    }

    void close() {
        watched = false;
        dismiss();
        discardCheckpoint();
    }

    private void resume() {
        if (halted) {
            halted = false;
            problems = List.of();
            update(watched);
        }
    }

    private void hired(Worker hired) {
        synchronized (audience) {
            hiring = false;
            if (watched) {
                host(hired);
                return;
            }
        }
        hosts.returnUnused(hired);
    }

    private void host(Worker hired) {
        worker = hired;
        problems = List.of();
        clock.handOver();
        hired.listen(new Ear(hired));
        var host = Host.newBuilder()
                .setDocument(document.toBuilder().mergeFrom(input()))
                .setRecording(clock.now().getRecording())
                .setWatch(watch)
                .setPlaying(clock.now().getPlaying())
                .setTimeSeconds(clock.now().getTimeSeconds())
                .setPace(clock.pace())
                .setCheckpointPath(checkpoint.toString());
        send(ToWorker.newBuilder().setHost(host).build());
        audience.workerStarted();
        audience.statusMayHaveChanged();
    }

    private void notHired(Throwable failure) {
        synchronized (audience) {
            hiring = false;
            nextHireNanos = nanoClock.getAsLong() + RETRY_DELAY.toNanos();
            problems = Problems.in(failure.getCause() == null ? failure : failure.getCause());
            audience.statusMayHaveChanged();
        }
    }

    private void dismiss() {
        if (worker != null) {
            hosts.dismiss(worker);
            worker = null;
            problems = List.of();
        }
    }

    private void hear(FromWorker message) {
        crashes.heardWorker();
        switch (message.getMessageCase()) {
            case STREAM_PICTURE -> {
                crashes.sawPicture(nanoClock.getAsLong());
                audience.picture(message.getStreamPicture());
            }
            case HEARTBEAT -> {
                Clock before = clock.now();
                clock.follow(message.getHeartbeat());
                boolean isOnlyLater = before.getStill()
                        && before.toBuilder()
                                .setTimeSeconds(clock.now().getTimeSeconds())
                                .build()
                                .equals(clock.now());
                if (!isOnlyLater || !problems.equals(message.getHeartbeat().getProblemsList())) {
                    problems = message.getHeartbeat().getProblemsList();
                    audience.statusMayHaveChanged();
                }
            }
            case LOGGED -> log.follow(message.getLogged());
            case SAMPLES -> audience.samples(message.getSamples());
            case INSIGHT -> audience.insight(message.getInsight());
            case NOTICE -> audience.notice(message.getNotice());
            default -> LOG.debug("Ignored {} from a hosting worker", message.getMessageCase());
        }
    }

    private void recover(Worker.Ending ending) {
        dismiss();
        halted = crashes.blames(ending, clock.now().getTimeSeconds(), nanoClock.getAsLong());
        LOG.warn("A session's renderer {}. {}", ending.reason(), halted ? "The session is paused." : "Replacing it.");
        if (halted) {
            discardCheckpoint();
            problems = List.of(Problems.of(
                    "effect-halted",
                    "This effect stopped the renderer twice in a row, so it is paused."
                            + " Edit it or press play to try again."));
        }
        update(watched);
        audience.statusMayHaveChanged();
    }

    private void discardCheckpoint() {
        try {
            Files.deleteIfExists(checkpoint);
        } catch (IOException failure) {
            LOG.warn("Could not delete {}: {}", checkpoint, failure.toString());
        }
    }

    /** Hears one worker, and nothing more once that worker has been replaced. */
    private final class Ear implements Worker.Listener {
        private final Worker heard;

        Ear(Worker heard) {
            this.heard = heard;
        }

        @Override
        public void received(FromWorker message) {
            synchronized (audience) {
                if (heard.equals(worker)) {
                    hear(message);
                }
            }
        }

        @Override
        public void ended(Worker.Ending ending) {
            synchronized (audience) {
                if (heard.equals(worker)) {
                    recover(ending);
                }
            }
        }
    }
}
