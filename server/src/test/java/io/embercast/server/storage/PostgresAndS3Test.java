package io.embercast.server.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.graph.edits.Edit;
import io.embercast.server.assets.Assets;
import io.embercast.server.maintenance.Finding;
import io.embercast.server.maintenance.StoreDoctor;
import io.embercast.server.sessions.Session;
import io.embercast.server.testing.Cable;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.Samples;
import io.embercast.server.testing.Services;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PostgresAndS3Test extends StoreContract {
    private Cable toDatabase;
    private Cable toFiles;
    private Map<String, String> environment;

    @Override
    Map<String, String> freshStores() throws Exception {
        toDatabase = new Cable(Services.get().postgres);
        toFiles = new Cable(Services.get().s3);
        environment = Services.get().freshStores();
        environment.compute("EMBERCAST_DATABASE_URL", (name, url) -> toDatabase.inPlaceOf(url));
        environment.compute("EMBERCAST_S3_ENDPOINT", (name, url) -> toFiles.inPlaceOf(url));
        return environment;
    }

    @AfterEach
    void unplug() throws IOException {
        toDatabase.close();
        toFiles.close();
    }

    @Test
    void aCommitWhoseAnswerWasLostIsFoundAndNotRepeated() throws Exception {
        Session session = newSession();
        toDatabase.pullBefore("COMMIT");
        assertThatThrownBy(() -> session.edit("once", rename("Once"))).hasMessageContaining("could not be stored");
        toDatabase.plugIn();
        while (!server.database.answers()) {
            Thread.sleep(20);
        }

        assertThat(session.edit("next", List.of(new Edit.SetDetails(null, "More", null))))
                .isEqualTo(3);
        assertThat(session.edit("once", rename("Once"))).isEqualTo(2);
        assertThat(session.effect().name()).isEqualTo("Once");
    }

    @Test
    void anAssetThatCannotBeFetchedIsReportedAndArrivesLater() throws Exception {
        String id = Sha256.of("a");
        server.blobs.put(Assets.keyOf(id), Files.writeString(folder.resolve("a"), "a"));
        toFiles.pull();
        Session session = server.sessions.create(OfflineServer.effect(Samples.textured(id)));
        assertThat(session.pathsOf(session.effect()).problems())
                .singleElement()
                .asString()
                .contains("file store does not answer");
        assertThat(session.edit("", rename("Still editable"))).isEqualTo(2);

        toFiles.plugIn();
        server.sessions.refresh();
        assertThat(session.document().getAssetPathsMap()).containsKey("picture");
    }

    @Test
    void theDoctorSaysWhatToFixAndShowsNoSecret() {
        assertThat(examine("EMBERCAST_TOKEN", "any")).isEmpty();
        assertThat(examine("EMBERCAST_DATABASE_PASSWORD", "hunter2"))
                .contains("EMBERCAST_DATABASE_PASSWORD")
                .doesNotContain("hunter2");
        assertThat(examine("EMBERCAST_DATABASE_URL", environment.get("EMBERCAST_DATABASE_URL") + "x"))
                .contains("CREATE DATABASE");
        assertThat(examine("EMBERCAST_DATABASE_URL", "mysql://me:hunter2@127.0.0.1/x"))
                .contains("must look like")
                .doesNotContain("hunter2");
        assertThat(examine("EMBERCAST_S3_SECRET_KEY", "hunter2"))
                .contains("Check the keys")
                .doesNotContain("hunter2");
        assertThat(examine("EMBERCAST_S3_BUCKET", "absent")).contains("Make the bucket");
        assertThat(examine("EMBERCAST_S3_BUCKET", "")).contains("must share their files");
        server.database
                .jdbc()
                .sql("INSERT INTO assets (id, name, inspection_json) VALUES ('gone', '', '{}')")
                .update();
        assertThat(examine("EMBERCAST_TOKEN", "any")).contains("1 of 1 assets are not in", "gone");
    }

    private String examine(String name, String value) {
        var changed = new HashMap<>(environment);
        changed.put(name, value);
        var findings = new ArrayList<Finding>();
        StoreDoctor.examine(changed, folder, findings::add);
        return findings.stream()
                .filter(it -> it.level() == Finding.Level.FAIL)
                .map(Finding::toString)
                .collect(Collectors.joining());
    }
}
