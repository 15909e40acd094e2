package io.embercast.vdb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BloscTest {
    @TempDir
    Path folder;

    @Test
    void unpacksEveryCodecAndFilterOfTheReferenceLibrary() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/vdb_print")), "OpenVDB, which brings c-blosc, is not installed");
        byte[] data = sampleBytes();
        Path chunks = Files.createDirectory(folder.resolve("chunks"));
        Oracles.python("blosc_chunks.py", Files.write(folder.resolve("data"), data), chunks);

        try (Stream<Path> paths = Files.list(chunks)) {
            assertThat(paths.toList()).hasSize(108).allSatisfy(path -> {
                byte[] chunk = Files.readAllBytes(path);
                byte[] unpacked = new byte[data.length];
                new BloscDecoder().unpack(chunk, 0, chunk.length, unpacked, 0, unpacked.length);
                assertThat(Arrays.mismatch(unpacked, data)).as(path.toString()).isEqualTo(-1);
                assertDamageIsContained(chunk, unpacked);
            });
        }
    }

    private static void assertDamageIsContained(byte[] chunk, byte[] target) {
        Random random = new Random(3);
        for (int i = 0; i < 6; i++) {
            byte[] damaged = chunk.clone();
            damaged[random.nextInt(i < 3 ? 64 : chunk.length)] = (byte) random.nextInt();
            try {
                new BloscDecoder().unpack(damaged, 0, damaged.length, target, 0, target.length);
            } catch (DataFormatException e) {
                assertThat(e).message().isNotBlank();
            }
        }
    }

    /** Long runs, noise, and repeats from near and far; the length is a multiple of nothing. */
    private static byte[] sampleBytes() {
        Random random = new Random(4);
        byte[] data = new byte[150_001];
        for (int start = 20_000; start < data.length - 1000; start += 1000) {
            for (int i = 0; i < 120; i++) {
                data[start + i] = (byte) random.nextInt();
            }
            System.arraycopy(data, start - 12_000, data, start + 240, 120);
        }
        return data;
    }
}
