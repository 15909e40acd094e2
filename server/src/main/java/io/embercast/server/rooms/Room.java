package io.embercast.server.rooms;

import io.embercast.graph.input.Take;
import io.embercast.graph.limits.Limit;
import io.embercast.protocol.v1.DeviceReport;
import io.embercast.protocol.v1.FrameAck;
import io.embercast.protocol.v1.Insight;
import io.embercast.protocol.v1.InsightRequest;
import io.embercast.protocol.v1.Presence;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.Samples;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Snapshot;
import io.embercast.protocol.v1.Status;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.v1.View;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.StreamPicture;
import io.embercast.server.problems.Refusal;
import io.embercast.server.streams.Client;
import io.embercast.server.streams.StreamView;
import io.embercast.server.streams.Streams;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.scheduler.Scheduler;
import tools.jackson.databind.node.ObjectNode;

/**
 * Where a session's clients meet its worker. The room's lock is never held while waiting for a disk, a socket or a
 * worker, so any thread may call it.
 */
public final class Room implements Hosting.Audience {
    private static final long TICK_MILLISECONDS = 250;

    private final Hosts hosts;
    private final Scheduler timers;
    private final Hosting hosting;
    private final Streams streams;
    private final Peers peers = new Peers();
    private final Questions questions = new Questions();
    private final ActiveDevice device = new ActiveDevice();
    private final ConnectedDevices devices;
    private final Watchers watchers = new Watchers();
    private final Set<Client> clients = new CopyOnWriteArraySet<>();

    private ServerMessage snapshot;
    private List<Problem> documentProblems = List.of();
    private Status lastStatus = Status.getDefaultInstance();
    /** Runs only while there is a viewer or a worker, so that an idle session costs nothing. */
    private @Nullable Disposable ticking;

    private boolean closed;

    Room(Document document, Path checkpoint, Hosts hosts, Scheduler timers) {
        LongSupplier nanoClock = () -> timers.now(TimeUnit.NANOSECONDS);
        this.hosts = hosts;
        this.timers = timers;
        hosting = new Hosting(this, hosts, document, checkpoint, nanoClock);
        streams = new Streams(hosting::send, nanoClock);
        devices = new ConnectedDevices(nanoClock);
        var first = Snapshot.newBuilder().setRevision(document.getRevision()).setEffectJson(document.getEffectJson());
        snapshot = ServerMessage.newBuilder().setSnapshot(first).build();
    }

    /** Throws a {@link Refusal} for a time that is too much to simulate from the start. */
    public static double checkedTime(double seconds) {
        return checkedTime(seconds, 0);
    }

    private static double checkedTime(double seconds, double reachedSeconds) {
        long most = (long) reachedSeconds + Limit.SIMULATED_SECONDS.value();
        if (!(seconds >= 0 && seconds <= most)) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED,
                    "invalid-time",
                    "The time must be from 0 to " + most + " seconds" + Limit.SIMULATED_SECONDS.hint() + ", but it is "
                            + seconds + ".");
        }
        return seconds;
    }

    public synchronized void join(Client client) {
        if (closed) {
            client.sessionDeleted();
            return;
        }
        client.send(snapshot);
        clients.add(client);
        statusMayHaveChanged();
    }

    public synchronized void leave(Client client) {
        if (clients.remove(client)) {
            peers.leave(client);
            devices.leave(client);
            questions.forget(client);
            streams.forget(client);
            device.leave(client).forEach(hosting::give);
            listenTo(client, List.of());
            statusMayHaveChanged();
        }
    }

    public synchronized void view(Client client, View view) {
        if (clients.contains(client)) {
            StreamView.of(view)
                    .ifPresentOrElse(
                            to -> streams.watch(client, to, view.getTakesPieces()), () -> streams.stopWatching(client));
            device.look(client, view);
            tick();
        }
    }

    /** Has a valid step act next. It is from a client, or for null from a host that is no device. */
    public synchronized void give(@Nullable Client from, ObjectNode step) {
        if (from == null) {
            hosting.give(step);
        } else if (clients.contains(from)) {
            device.take(from, step).forEach(hosting::give);
        }
    }

    /** Makes a client the one that feeds the screen, the fingers and the sensors. */
    public synchronized void handOver(Client to) {
        if (clients.contains(to)) {
            device.handOver(to).forEach(hosting::give);
        }
    }

    public synchronized void takeReport(Client client, DeviceReport report) {
        if (clients.contains(client)) {
            devices.take(client, report);
        }
    }

    public synchronized List<ConnectedDevices.Entry> devices() {
        return devices.list();
    }

    /** Replaces the formulas that a client hears. */
    public synchronized void listen(Client client, List<String> formulas) {
        if (clients.contains(client)) {
            listenTo(client, formulas);
        }
    }

    private void listenTo(Client client, List<String> formulas) {
        if (watchers.listen(client, formulas)) {
            hosting.watch(watchers.together());
        }
        tick();
    }

    /** The take that is being replayed, and the input log. */
    public synchronized Document input() {
        return hosting.input();
    }

    public synchronized Take cutTake() {
        return hosting.cutTake();
    }

    public synchronized void share(Client client, Presence presence) {
        if (clients.contains(client)) {
            peers.share(client, presence);
        }
    }

    public synchronized void ask(Client client, InsightRequest request) {
        if (clients.contains(client)) {
            questions.ask(client, request, hosting);
        }
    }

    public synchronized void acknowledge(Client client, FrameAck ack) {
        streams.acknowledge(client, ack.getSequence(), ack.getHeldMilliseconds());
    }

    public synchronized void requestKeyframe(Client client) {
        streams.requestKeyframe(client);
    }

    public synchronized void command(Transport transport) {
        checkedTime(transport.getSeekSeconds(), timeSeconds());
        checkedTime(transport.getLoopSeconds(), timeSeconds());
        SessionClock.checkRate(transport);
        hosting.command(transport);
        statusMayHaveChanged();
    }

    /** Has the worker draw a document. Clients hear of it from {@link #announce}. */
    public synchronized void draw(Document document) {
        hosting.show(document);
        statusMayHaveChanged();
    }

    /** Tells every client of a revision that is stored. */
    public synchronized void announce(ServerMessage forNewcomers, ServerMessage news) {
        snapshot = forNewcomers;
        broadcast(news);
    }

    /** Sets the lasting faults that the server knows of, which are shown before the worker's. */
    public synchronized void report(List<Problem> problems) {
        documentProblems = List.copyOf(problems);
        statusMayHaveChanged();
    }

    public synchronized double timeSeconds() {
        return hosting.clock().getTimeSeconds();
    }

    public synchronized boolean holdsWorker() {
        return hosting.holdsWorker();
    }

    /** Not while it is paused for having stopped its workers. */
    public synchronized boolean waitsForWorker() {
        return hosting.waitsForWorker();
    }

    public synchronized boolean needsWorker() {
        return holdsWorker() || waitsForWorker();
    }

    public int viewers() {
        return clients.size();
    }

    /** Ends the room because its session was deleted, or is hosted elsewhere. */
    public synchronized void close() {
        closed = true;
        hosting.close();
        for (Client client : clients) {
            streams.forget(client);
            watchers.listen(client, List.of());
            client.sessionDeleted();
        }
        clients.clear();
        tick();
    }

    @Override
    public void workerStarted() {
        streams.reopen();
        questions.abandon();
    }

    @Override
    public void insight(Insight insight) {
        questions.answer(insight);
    }

    @Override
    public void samples(Samples samples) {
        watchers.deliver(samples);
    }

    @Override
    public void picture(StreamPicture picture) {
        streams.deliver(picture);
    }

    @Override
    public void notice(Problem notice) {
        broadcast(ServerMessage.newBuilder().setNotice(notice).build());
    }

    @Override
    public void statusMayHaveChanged() {
        Status.Builder status = Status.newBuilder()
                .setClock(hosting.clock())
                .addAllProblems(documentProblems)
                .addAllProblems(hosting.problems())
                .setViewers(clients.size());
        hosts.renderer().ifPresent(status::setRenderer);
        if (!status.build().equals(lastStatus)) {
            lastStatus = status.build();
            broadcast(ServerMessage.newBuilder().setStatus(lastStatus).build());
        }
    }

    private boolean isWatched() {
        return streams.isWatched() || !watchers.isEmpty();
    }

    private void broadcast(ServerMessage message) {
        clients.forEach(client -> client.send(message));
    }

    private synchronized void tick() {
        streams.review();
        hosting.update(isWatched());
        if (!hosting.holdsWorker()) {
            questions.abandon();
        }
        boolean active = isWatched() || hosting.holdsWorker();
        if (active && ticking == null) {
            ticking = timers.schedulePeriodically(
                    this::tick, TICK_MILLISECONDS, TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
        } else if (!active && ticking != null) {
            ticking.dispose();
            ticking = null;
        }
    }
}
