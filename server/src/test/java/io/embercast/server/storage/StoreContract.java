package io.embercast.server.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.graph.document.JsonText;
import io.embercast.graph.edits.Edit;
import io.embercast.server.assets.UnusedAssets;
import io.embercast.server.assets.Upload;
import io.embercast.server.maintenance.Backups;
import io.embercast.server.maintenance.Housekeeping;
import io.embercast.server.runs.Run;
import io.embercast.server.runs.RunKind;
import io.embercast.server.runs.Runs;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.SessionStore;
import io.embercast.server.sessions.Versions;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.Samples;
import io.embercast.server.testing.Services;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What the server needs of a database and a store of files. Each kind of stores has a subclass. */
abstract class StoreContract {
    private static final String PICTURE = "{\"kind\": \"image\"}";

    @TempDir
    Path folder;

    StoreSettings settings;
    OfflineServer server;

    abstract Map<String, String> freshStores() throws Exception;

    @BeforeEach
    void open() throws Exception {
        settings = StoreSettings.from(freshStores());
        server = new OfflineServer(folder.resolve("data"), settings);
    }

    @AfterEach
    void close() throws IOException {
        server.close();
    }

    void restart() throws IOException {
        server.close();
        server = new OfflineServer(folder.resolve("data"), settings);
    }

    @Test
    void editsVersionsAndBatchIdsOutliveTheServer() throws Exception {
        Session session = newSession();
        String odd = "'; DROP TABLE sessions; -- größe \0 🔥";
        assertThat(session.edit("first", rename(odd))).isEqualTo(2);
        String version = new Versions(server.database).save(session, "Größe").id();
        session.edit("", rename("Later"));
        assertThatThrownBy(() -> session.edit("a\0b", rename("No"))).hasMessageContaining("NUL");

        restart();
        Session again = server.sessions.get(session.id());
        assertThat(again.edit("first", rename("Twice"))).isEqualTo(2);
        assertThat(again.summary().name()).isEqualTo("Later");
        assertThat(new Versions(server.database).effectOf(again, version).name())
                .isEqualTo(odd);

        server.sessions.delete(session.id());
        assertThat(List.of(count("sessions"), count("batches"), count("versions")))
                .containsOnly(0);
    }

    @Test
    void aFormerHostCannotWrite() {
        Session session = newSession();
        server.database.jdbc().sql("UPDATE sessions SET lease = 'another'").update();

        assertThatThrownBy(() -> new Versions(server.database).save(session, "Late"))
                .hasMessageContaining("moving");
        assertThatThrownBy(() -> session.edit("late", rename("Late"))).hasMessageContaining("moving");
        assertThat(session.handedOver().toFuture()).isDone();
        assertThat(server.sessions.newestFirst())
                .singleElement()
                .extracting(SessionStore.Summary::revision)
                .isEqualTo(1);
        assertThat(List.of(count("batches"), count("versions"))).containsOnly(0);
    }

    @Test
    void theJournalForgetsOnlySessionsThatHaveRested() {
        Session session = newSession();
        session.edit("old", rename("Old"));
        server.database.jdbc().sql("UPDATE sessions SET updated_at_ms = 0").update();
        Session busy = newSession();
        busy.edit("new", rename("New"));

        assertThat(new Housekeeping(server.database, server.blobs).compactJournal(Instant.now()))
                .isEqualTo(1);
        assertThat(busy.edit("new", rename("New"))).isEqualTo(2);
        assertThat(session.summary().name()).isEqualTo("Old");
    }

    @Test
    void filesComeBackAsTheyWent() throws Exception {
        byte[] large = new byte[S3Blobs.PART_BYTES + 1000];
        new Random(1).nextBytes(large);
        server.blobs.put("assets/large", Files.write(folder.resolve("large"), large));
        server.blobs.put("assets/empty", Files.createFile(folder.resolve("empty")));
        server.blobs.put("runs/other", folder.resolve("empty"));

        restart();
        assertThat(Files.mismatch(server.blobs.file("assets/large").orElseThrow(), folder.resolve("large")))
                .isEqualTo(-1);
        assertThat(server.blobs.list("assets"))
                .extracting(it -> it.name() + " " + it.bytes())
                .containsExactlyInAnyOrder("large " + large.length, "empty 0");
        server.blobs.delete("assets/large");
        server.blobs.delete("assets/large");
        assertThat(server.blobs.contains("assets/large")).isFalse();
        assertThat(server.blobs.file("assets/large")).isEmpty();
        assertThat(server.blobs.copy("assets/large", folder.resolve("copy"))).isFalse();
    }

    @Test
    void onlyAssetsThatNothingHasNamedForLongAreRemoved() throws Exception {
        String inEffect = upload("a");
        String inVersion = upload("b");
        String unused = upload("c");
        String namedLate = upload("d");
        Session session = server.sessions.create(OfflineServer.effect(Samples.textured(inVersion)));
        new Versions(server.database).save(session, "Before");
        session.edit("", List.of(new Edit.ReplaceEffect(OfflineServer.effect(Samples.textured(inEffect)))));
        var housekeeping = new Housekeeping(server.database, server.blobs);

        assertThat(housekeeping.removeUnusedAssets(Duration.ofDays(1), false)).isEmpty();
        assertThat(housekeeping.removeUnusedAssets(Duration.ZERO, true)).containsOnlyKeys(unused, namedLate);
        server.sessions.create(OfflineServer.effect(Samples.textured(namedLate)));
        assertThat(new UnusedAssets(server.database, server.blobs).remove(namedLate))
                .isFalse();
        assertThat(housekeeping.removeUnusedAssets(Duration.ZERO, false)).containsOnlyKeys(unused);
        assertThat(server.blobs.list("assets"))
                .extracting(Blobs.Entry::name)
                .containsExactlyInAnyOrder(inEffect, inVersion, namedLate);
        assertThat(DatabaseChecks.of(settings, folder.resolve("data")).assetIds())
                .containsExactlyInAnyOrder(inEffect, inVersion, namedLate);
    }

    @Test
    void aBackupOfRunningStoresGoesIntoEitherKind() throws Exception {
        String asset = upload("a");
        Session session = server.sessions.create(OfflineServer.effect(Samples.textured(asset)));
        Path backup = folder.resolve("backup");
        assertThat(Backups.save(settings, folder.resolve("data"), backup).copiedAssets())
                .isEqualTo(1);
        session.edit("once", rename("Kept"));
        new Versions(server.database).save(session, "One");
        assertThat(Backups.save(settings, folder.resolve("data"), backup))
                .isEqualTo(new Backups.Report(1, 1, 0, List.of()));
        assertThatThrownBy(() -> Backups.save(settings, backup, folder.resolve("data")))
                .hasMessageContaining("neither empty nor a backup");

        for (Map<String, String> stores :
                List.of(Map.<String, String>of(), Services.get().freshStores())) {
            StoreSettings target = StoreSettings.from(stores);
            Path data = folder.resolve("target" + stores.size());
            Backups.restore(backup, target, data, false);
            assertThatThrownBy(() -> Backups.restore(backup, target, data, false))
                    .hasMessageContaining("--replace");
            Backups.restore(backup, target, data, true);
            try (var restored = new OfflineServer(data, target)) {
                Session copy = restored.sessions.get(session.id());
                assertThat(copy.summary()).isEqualTo(session.summary());
                assertThat(copy.edit("once", rename("Twice"))).isEqualTo(2);
                assertThat(new Versions(restored.database).newestFirst(copy)).hasSize(1);
                assertThat(Path.of(copy.document().getAssetPathsOrThrow("picture")))
                        .hasContent("a");
            }
        }
        Files.writeString(backup.resolve("assets/" + asset), "rot");
        assertThat(Backups.restore(backup, StoreSettings.from(Map.of()), folder.resolve("last"), false)
                        .lostAssets())
                .containsExactly(asset);
    }

    @Test
    void aRunOutlivesItsServerAndCanBeCancelled() throws Exception {
        var started = new Semaphore(0);
        var interrupted = new Semaphore(0);
        var mayEnd = new AtomicBoolean();
        RunKind echo = new RunKind() {
            @Override
            public String name() {
                return "echo";
            }

            @Override
            public Outcome perform(Work work) throws IOException {
                started.release();
                try {
                    Thread.sleep(mayEnd.get() ? 0 : Long.MAX_VALUE);
                } catch (InterruptedException cancelled) {
                    interrupted.release();
                    throw new IOException(cancelled);
                }
                return new Outcome(
                        work.request(), Files.writeString(work.folder().resolve("out"), "made"));
            }
        };
        Session session = newSession();
        JsonNode request = JsonText.parse("{\"say\": 1}");
        String id;
        try (var runs =
                new Runs(server.database, server.blobs, server.sessions, folder.resolve("runs"), List.of(echo))) {
            runs.work();
            Run cancelled = runs.start(session, "echo", request, request);
            id = runs.start(session, "echo", request, request).id();
            assertThat(started.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
            Run first = runs.of(session.id(), "echo").stream()
                    .filter(run -> run.state() == Run.State.RUNNING)
                    .findFirst()
                    .orElseThrow();
            id = first.id().equals(id) ? cancelled.id() : id;
            runs.remove(first);
            assertThat(interrupted.tryAcquire(1, TimeUnit.MINUTES) && started.tryAcquire(1, TimeUnit.MINUTES))
                    .isTrue();
        }
        mayEnd.set(true);
        try (var runs =
                new Runs(server.database, server.blobs, server.sessions, folder.resolve("runs"), List.of(echo))) {
            runs.work();
            long deadlineNanos = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
            while (!runs.get(session.id(), "echo", id).hasEnded() && System.nanoTime() < deadlineNanos) {
                Thread.sleep(20);
            }
            Run done = runs.get(session.id(), "echo", id);
            assertThat(List.of(done.state(), done.attempt(), done.result()))
                    .containsExactly(Run.State.DONE, 2, request);
            assertThat(runs.fileOf(done)).hasContent("made");

            server.sessions.delete(session.id());
            runs.expire(Instant.now());
            assertThat(server.blobs.list("runs")).isEmpty();
        }
    }

    Session newSession() {
        return server.sessions.create(OfflineServer.effect(Samples.sky("#000000")));
    }

    static List<Edit> rename(String name) {
        return List.of(new Edit.SetDetails(name, null, null));
    }

    private String upload(String content) throws IOException {
        String id = Sha256.of(content);
        server.assets.keep(
                new Upload.Content(Files.writeString(folder.resolve(id), content), id, "paint.png"), PICTURE);
        return id;
    }

    private int count(String table) {
        return server.database
                .jdbc()
                .sql("SELECT count(*) FROM " + table)
                .query(Integer.class)
                .single();
    }
}
