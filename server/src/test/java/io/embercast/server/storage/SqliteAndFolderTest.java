package io.embercast.server.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.maintenance.Backups;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

class SqliteAndFolderTest extends StoreContract {
    @Override
    Map<String, String> freshStores() {
        return Map.of();
    }

    @Test
    void aFolderFromTheFirstReleaseCanBeRestoredAndIsLeftAsItWas() throws Exception {
        Path old = Files.createDirectory(folder.resolve("old"));
        DataSource source = Database.sqliteAt(old.resolve(DataFolder.DATABASE));
        Database.migrate(Database.migrations(source, false).target("1"), old);
        JdbcClient.create(source)
                .sql("INSERT INTO sessions VALUES ('old', NULL, 'Sky', 7, ?, 0)")
                .param(Samples.sky("#000000"))
                .update();
        String before = Sha256.of(old.resolve(DataFolder.DATABASE));

        Backups.restore(old, settings, folder.resolve("new"), false);
        try (var restored = new OfflineServer(folder.resolve("new"))) {
            assertThat(restored.sessions.get("old").edit("", rename("New"))).isEqualTo(8);
        }
        assertThat(Sha256.of(old.resolve(DataFolder.DATABASE))).isEqualTo(before);
    }
}
