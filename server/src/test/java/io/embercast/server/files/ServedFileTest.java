package io.embercast.server.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.sessions.Session;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.RecordingClient;
import io.embercast.server.testing.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServedFileTest {
    private static final String WITH_ASSETS = """
            {
              "format": 1,
              "assets": { "near": "art\\\\dot.png", "up": "../secret.png", "linked": "link.png", "late": "late.png" },
              "nodes": {}
            }
            """;

    private final RecordingClient client = new RecordingClient();
    private OfflineServer server;
    private Path project;
    private Path file;
    private ServedFile served;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        server = new OfflineServer(folder.resolve("data"));
        project = Files.createDirectories(folder.toRealPath().resolve("project"));
        file = project.resolve("effect.json");
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void aSaveByRenameIsLoaded() throws IOException {
        Session session = serve(Samples.sky("#000000"));
        Path draft = Files.writeString(project.resolve("draft"), Samples.sky("#ff0000"), StandardCharsets.UTF_16);
        Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
        settle();
        assertThat(session.document().getEffectJson()).contains("#ff0000");
    }

    @Test
    void aBrokenSaveKeepsTheEffectAndIsReportedUntilItIsMended() throws IOException {
        Session session = serve(Samples.sky("#000000"));
        Files.writeString(file, "{\"format\": 1,\n\"nodes\": {");
        settle();
        assertThat(session.document().getRevision()).isEqualTo(1);
        assertThat(client.status().getProblems(0).getMessage()).contains("effect.json", "line 2");

        Files.writeString(file, Samples.sky("#000000"));
        settle();
        assertThat(client.status().getProblemsList()).isEmpty();
    }

    @Test
    void theSameFileGetsTheSameSessionWithItsPresentContent() throws IOException {
        String id = serve(Samples.sky("#000000")).id();
        Session again = serve(Samples.sky("#0000ff"));
        assertThat(again.id()).isEqualTo(id);
        assertThat(again.document().getEffectJson()).contains("#0000ff");
    }

    @Test
    void onlyThisSessionReadsFilesAndOnlyInItsFolder() throws IOException {
        Path dot =
                Files.createFile(Files.createDirectory(project.resolve("art")).resolve("dot.png"));
        Files.createSymbolicLink(project.resolve("link.png"), Files.createFile(project.resolveSibling("secret.png")));
        Session session = serve(WITH_ASSETS);

        assertThat(session.document().getAssetPathsMap()).hasSize(1).containsEntry("near", dot.toString());
        assertThat(client.status().getProblemsList())
                .extracting(Problem::getCode)
                .containsExactly("asset-outside-folder", "asset-outside-folder");
        Session stranger = server.sessions.create(OfflineServer.effect(
                "{\"format\": 1, \"assets\": {\"a\": \"art/dot.png\", \"b\": \"" + dot + "\"}, \"nodes\": {}}"));
        assertThat(stranger.document().getAssetPathsMap()).isEmpty();
    }

    @Test
    void anAssetThatAppearsLaterReachesTheWorker() throws IOException {
        serve(WITH_ASSETS).room().view(client, Samples.view(64, 64));
        Files.createFile(project.resolve("late.png"));
        settle();
        assertThat(server.workers.lastHost().got(ToWorker::hasDocument))
                .singleElement()
                .matches(message -> message.getDocument().containsAssetPaths("late"));
    }

    private Session serve(String text) throws IOException {
        served = new ServedFile(new SourceFile(Files.writeString(file, text)), server.sessions, server.assets);
        served.session().room().leave(client);
        served.session().room().join(client);
        return served.session();
    }

    private void settle() {
        served.poll();
        served.poll();
    }
}
