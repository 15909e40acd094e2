package io.embercast.server.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.server.testing.Samples;
import io.embercast.server.testing.Zips;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnpackedEffectTest {
    private static final int LIMIT_BYTES = 1 << 20;
    private static final byte[] PICTURE = {1, 2, 3};

    @TempDir
    Path folder;

    @Test
    void readsAFolderAsFinderZipsIt() throws IOException {
        byte[] zip = Zips.of(Map.of(
                "fire/",
                new byte[0],
                "fire/fire.json",
                effect("art/a.png"),
                "fire/art/a.png",
                PICTURE,
                "fire/notes.json",
                "{}".getBytes(UTF_8),
                "__MACOSX/fire/._fire.json",
                PICTURE));

        assertThat(unpack(zip).orElseThrow().paths().get("picture")).hasBinaryContent(PICTURE);
    }

    @Test
    void readsNamesAsWindowsWritesThem() throws IOException {
        byte[] zip = Zips.of(
                Map.of("effect.json", effect("art/größe.png"), "art\\größe.png", PICTURE), Charset.forName("IBM437"));

        assertThat(unpack(zip).orElseThrow().paths().get("picture")).hasBinaryContent(PICTURE);
    }

    @Test
    void aZipWithNoEffectIsLeftForTheAssetReaders() throws IOException {
        assertThat(unpack(Zips.of(Map.of("smoke_1.vdb", PICTURE, "cache.json", "{}".getBytes(UTF_8)))))
                .isEmpty();
        assertThat(unpack(PICTURE)).isEmpty();
    }

    @Test
    void anEffectReachesNothingOutsideItsZip() throws IOException {
        Path outside = Files.write(folder.resolve("outside.png"), PICTURE);
        for (String source : List.of("../outside.png", outside.toString())) {
            assertThat(unpack(Zips.of(Map.of("effect.json", effect(source))))
                            .orElseThrow()
                            .paths())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"../escaped", "art/../../escaped", "..\\escaped", "FOLDER/escaped", "C:\\escaped"})
    void aNameThatEscapesRefusesTheWholeZip(String name) throws IOException {
        byte[] zip =
                Zips.of(Map.of("effect.json", effect("a.png"), name.replace("FOLDER", folder.toString()), PICTURE));

        assertThatThrownBy(() -> unpack(zip)).hasMessageContainingAll("fire.zip", "escaped", "outside its folder");
        assertThat(folder.toFile().list()).containsExactly("fire.zip");
    }

    @Test
    void aZipThatExpandsPastTheLimitIsRefusedWhateverItDeclares() throws IOException {
        byte[] zip = Zips.of(Map.of("effect.json", effect("z.png"), "z.png", new byte[4 * LIMIT_BYTES]));
        assertThatThrownBy(() -> unpack(zip)).hasMessageContaining("more than the limit");

        int lastInDirectory = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(lastInDirectory + 24, 10_000);
        assertThatThrownBy(() -> unpack(zip)).hasMessageContaining("more than the limit");
        try (Stream<Path> written = Files.walk(folder)) {
            assertThat(written.mapToLong(file -> file.toFile().length()).max().orElseThrow())
                    .isLessThanOrEqualTo(LIMIT_BYTES);
        }
    }

    @Test
    void aCutOrAmbiguousZipSaysSo() throws IOException {
        byte[] two = Zips.of(Map.of("a.json", effect("a.png"), "b.json", effect("a.png")));
        assertThatThrownBy(() -> unpack(two)).hasMessageContaining("several effects");
        assertThatThrownBy(() -> unpack(Arrays.copyOf(two, two.length / 2))).hasMessageContaining("cut short");

        byte[] clash = Zips.of(Map.of("effect.json", effect("a.png"), "a", PICTURE, "a/b", PICTURE));
        assertThatThrownBy(() -> unpack(clash)).hasMessageContaining("one name");
        byte[] broken = Zips.of(Map.of("a.json", "{\n\"nodes\": ".getBytes(UTF_8)));
        assertThatThrownBy(() -> unpack(broken)).hasMessageContainingAll("fire.zip", "line 2");
    }

    private Optional<UnpackedEffect> unpack(byte[] zip) throws IOException {
        Path file = Files.write(folder.resolve("fire.zip"), zip);
        return UnpackedEffect.of(file, "fire.zip", () -> Files.createTempDirectory(folder, "unpacked"), LIMIT_BYTES);
    }

    private static byte[] effect(String source) {
        return Samples.textured(source).getBytes(UTF_8);
    }
}
