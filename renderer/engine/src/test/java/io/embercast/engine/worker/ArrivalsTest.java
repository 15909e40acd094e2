package io.embercast.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.playback.Rehearsal;
import io.embercast.engine.playback.Shot;
import io.embercast.engine.playback.Understudy;
import io.embercast.engine.view.Draft;
import io.embercast.graph.plan.Plan;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.ToWorker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ArrivalsTest implements Arrivals.Receiver {
    private static final int REHEARSED = 100;
    private static final String TOUCH = "{\"touch\":{}}";
    private static final String EVENT = "{\"fire\":\"boom\"}";

    private final Rig lead = Rig.of("");
    private final Understudy understudy = new Understudy(lead.playback());
    private final CompletableFuture<Plan> plan = new CompletableFuture<>();
    private final Semaphore news = new Semaphore(0);
    private final List<String> taken = new ArrayList<>();
    private final Arrivals arrivals = new Arrivals(this);
    private Rehearsal rehearsal;

    @AfterEach
    void close() {
        plan.cancel(false);
        understudy.close();
        lead.close();
    }

    @Override
    public Optional<Rehearsal> offer(Document document) {
        taken.add("revision " + document.getRevision());
        return document.getRevision() == REHEARSED ? Optional.of(rehearse()) : Optional.empty();
    }

    private Rehearsal rehearse() {
        rehearsal = understudy.rehearse(
                plan::join,
                AssetFiles.NONE,
                List.of(new Shot(2, 2, Draft.NONE, null)).iterator(),
                news::release);
        return rehearsal;
    }

    @Override
    public void finishRehearsal() {
        taken.add("ready");
        understudy.stepIn(rehearsal);
    }

    @Override
    public void obey(ToWorker command) {
        taken.add(command.getTransport().hasSeekSeconds() ? "seek" : "pause");
    }

    @Override
    public void give(JsonNode input) {
        taken.add(input.toString());
    }

    private void arrive(Object... messages) {
        for (Object message : messages) {
            ToWorker.Builder wire = ToWorker.newBuilder();
            if (message instanceof Integer revision) {
                wire.getDocumentBuilder().setRevision(revision);
            } else if (message.equals("seek")) {
                wire.getTransportBuilder().setSeekSeconds(1);
            } else if (message.equals("pause")) {
                wire.getTransportBuilder().setPlaying(false);
            } else {
                wire.setInputJson((String) message);
            }
            arrivals.add(wire.build());
        }
        arrivals.admit();
    }

    @Test
    void ofRevisionsInARowOnlyTheLastIsLoaded() {
        arrive(1, TOUCH, 2, 3, "pause", 4, EVENT, 5);
        assertThat(taken).containsExactly(TOUCH, "revision 3", "pause", "revision 4", EVENT, "revision 5");
    }

    @Test
    void aRehearsalHoldsUpOnlyWhatMayDependOnIt() {
        arrive(REHEARSED);
        arrive(TOUCH, 101, "pause", EVENT, "seek", TOUCH);
        assertThat(taken).containsExactly("revision 100", TOUCH, "pause");
        taken.clear();
        plan.cancel(false);
        news.acquireUninterruptibly();
        arrivals.admit();
        assertThat(taken).containsExactly("ready", "revision 101", EVENT, "seek", TOUCH);
    }
}
