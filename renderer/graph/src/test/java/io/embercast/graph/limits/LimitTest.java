package io.embercast.graph.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LimitTest {
    @Test
    void theTableInTheDocsHasEachLimitAsItIs() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("embercast.root"), "docs", "limits.md"))
                .replaceAll("(?<=\\d),(?=\\d)", "");
        for (Limit limit : Limit.values()) {
            assertThat(page).contains("| `%s` | %d | %s |".formatted(limit, limit.valueIn(Map.of()), limit.range()));
        }
    }

    @Test
    void aWrongSettingIsNamed() {
        assertThat(Limit.NODES.valueIn(Map.of("EMBERCAST_MAX_NODES", " 8000\n")))
                .isEqualTo(8000);
        for (String wrong : List.of("8k", "0", "-1", "99999999999", "200000")) {
            assertThatThrownBy(() -> Limit.NODES.valueIn(Map.of("EMBERCAST_MAX_NODES", wrong)))
                    .hasMessageContainingAll("EMBERCAST_MAX_NODES", wrong, "100 to 100000");
        }
    }
}
