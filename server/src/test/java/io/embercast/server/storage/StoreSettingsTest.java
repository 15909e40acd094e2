package io.embercast.server.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StoreSettingsTest {
    @Test
    void aUrlMayCarryItsLoginAndNeverShowsIt() {
        PostgresAddress address =
                PostgresAddress.parse("postgres://me:a%40b+c:d@db_1:6432/fx?sslmode=require", null, null);
        assertThat(address)
                .isEqualTo(new PostgresAddress("jdbc:postgresql://db_1:6432/fx?sslmode=require", "me", "a@b+c:d"));
        assertThat(PostgresAddress.parse("jdbc:postgresql://a,b/fx?password=hunter2", "me", null))
                .hasToString("postgresql://a,b/fx");
        for (String wrong : List.of("db:5432", "postgresql://db", "postgresql://me:hunter 2@db/fx")) {
            assertThatThrownBy(() -> PostgresAddress.parse(wrong, null, null))
                    .hasMessageContaining("must look like")
                    .hasNoCause();
        }
    }

    @Test
    void aBucketWithoutKeysIsRefusedBeforeAnythingIsAskedForThem() {
        assertThatThrownBy(() -> StoreSettings.from(Map.of("EMBERCAST_S3_BUCKET", "fx")))
                .hasMessageContaining("EMBERCAST_S3_ACCESS_KEY");
    }
}
