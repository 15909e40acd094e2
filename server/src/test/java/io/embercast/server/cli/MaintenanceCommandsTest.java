package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.assets.Upload;
import io.embercast.server.storage.Sha256;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

@DisabledIfEnvironmentVariable(
        named = "EMBERCAST_S3_BUCKET",
        matches = ".+",
        disabledReason = "The commands would work on the real stores that the environment names.")
class MaintenanceCommandsTest {
    @TempDir
    Path folder;

    @Test
    void whatWasPrunedComesBackFromABackup() throws IOException {
        Path data = folder.resolve("größe #1?");
        Path backup = folder.resolve("back up");
        String id = Sha256.of("a");
        try (var server = new OfflineServer(data)) {
            server.assets.keep(new Upload.Content(Files.writeString(folder.resolve("a"), "a"), id, "a.png"), "{}");
            server.sessions.create(OfflineServer.effect(Samples.sky("#000000")));
            assertThat(Run.of("backup", backup, "--data", data).succeeds().out())
                    .contains("sessions: 1, assets: 1");
        }
        Path file = data.resolve("assets/" + id);
        assertThat(Run.of("prune", "--dry-run", "--data", data).succeeds().out())
                .contains(id, "a.png");
        Run.of("prune", "--days=1", "--data", data).succeeds();
        assertThat(file).exists();
        Run.of("prune", "--data", data).succeeds();
        assertThat(file).doesNotExist();

        assertThat(Run.of("restore", backup, "--data", data).fails(1)).contains("--replace");
        Run.of("restore", backup, "--replace", "--data", data).succeeds();
        assertThat(file).hasContent("a");
    }

    @Test
    void aMistypedFolderIsNamedAndNoneIsMade() {
        Path typo = folder.resolve("typo");
        Path other = folder.resolve("other");
        for (Run run : List.of(
                Run.of("backup", other, "--data", typo),
                Run.of("restore", typo, "--data", other),
                Run.of("prune", "--data", typo))) {
            assertThat(run.fails(1)).contains(typo + " is neither a data folder nor a backup");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theDoctorDrawsAndEncodesAndFindsADamagedDatabase() throws IOException {
        Files.writeString(folder.resolve("embercast.db"), "This is no database.".repeat(100));
        Run run = Run.of("doctor", "--data", folder);
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out())
                .containsPattern("(ok|warn) +driver")
                .containsPattern("(ok|warn) +encoder")
                .containsPattern("fail +database .*\n.*restore a backup");
    }
}
