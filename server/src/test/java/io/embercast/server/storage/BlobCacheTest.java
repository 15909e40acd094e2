package io.embercast.server.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlobCacheTest {
    @TempDir
    Path folder;

    @Test
    void pastItsSizeItDropsWhatHasLongBeenUnusedAndNothingThatIsInUse() throws IOException {
        var nanos = new AtomicLong();
        var cache = new BlobCache(folder, 25, nanos::get);
        var fetched = new ArrayList<String>();
        for (List<String> keys : List.of(List.of("a", "b", "c"), List.of("a", "d", "a", "b"))) {
            nanos.addAndGet(BlobCache.IN_USE.toNanos() + 1);
            for (String key : keys) {
                cache.get(key, file -> fetched.add(key) && Files.exists(Files.write(file, new byte[10])));
            }
        }
        assertThat(fetched).containsExactly("a", "b", "c", "d", "b");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b", "d");
    }

    @Test
    void aFetchThatFailsLeavesNothing() {
        var cache = new BlobCache(folder, 25);
        assertThatThrownBy(() -> cache.get("a", file -> {
                    Files.writeString(file, "half");
                    throw new IOException("cut");
                }))
                .hasMessage("cut");
        assertThat(folder).isEmptyDirectory();
    }
}
