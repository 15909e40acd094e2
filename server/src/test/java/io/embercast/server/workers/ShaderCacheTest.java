package io.embercast.server.workers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShaderCacheTest {
    @Test
    void theFirstFolderThatCanBeWrittenAndLastsIsChosen(@TempDir Path root) throws IOException {
        Path home = Files.createDirectory(root.resolve("home"));
        Path blocked = Files.createDirectory(root.resolve("blocked"));
        // A file in the way stops root too, which a folder's mode would not.
        Path file = Files.createFile(blocked.resolve(".cache"));

        assertThat(chosen(root, root.resolve("own").toString(), home)).isEqualTo(root.resolve("own"));
        assertThat(chosen(root, file.toString(), home)).isEqualTo(home.resolve(".cache"));
        assertThat(chosen(root, "", blocked)).isEqualTo(root.resolve("data")).isDirectory();
        assertThat(chosen(root, "", root.resolve("nonexistent"))).isEqualTo(root.resolve("data"));
        assertThat(chosen(root, "", root)).isEqualTo(root.resolve("data"));
    }

    private static Path chosen(Path temporary, String setting, Path home) {
        var environment = new HashMap<>(Map.of("XDG_CACHE_HOME", setting));
        ShaderCache.choose(environment, home, temporary, temporary.resolve("data"));
        return Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
    }
}
