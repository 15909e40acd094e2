package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.document.JsonText;
import io.embercast.server.testing.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** `check`, `probe` and `inspect`. */
class ReadingCommandsTest {
    @TempDir
    Path folder;

    @Test
    void probePrintsAValueForEachFormula() {
        JsonNode values = Run.of(
                        "probe", Samples.sparks(), "--time=0.5", "--set=rate=100", "--limit=2", "rate / 8", "sparks")
                .json();

        assertThat(values.get(0).doubleValue()).isEqualTo(12.5);
        assertThat(values.at("/1/count").intValue()).isCloseTo(50, within(1));
        assertThat(values.at("/1/particles")).hasSize(2);
        assertThat(values.at("/1/particles/0").propertyNames()).contains("position", "velocity", "age");
        assertThat(Run.of("probe", Samples.sparks(), "1 + rat").fails(1)).contains("column", "rate");
    }

    @Test
    void aGltfFileIsAModelAndIsPackedWithItsCompanions() throws IOException {
        Path model = Files.writeString(folder.resolve("sail.gltf"), """
                {"asset": {"version": "2.0"}, "nodes": [{"mesh": 0}],
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
                 "accessors": [{"bufferView": 0, "componentType": 5121, "type": "VEC3", "count": 3}],
                 "bufferViews": [{"buffer": 0, "byteLength": 9}], "buffers": [{"uri": "data/main%20sail.bin"}]}""");
        assertThat(Run.of("check", model).fails(1)).contains("main sail.bin", "missing");

        Path data = Files.createDirectory(folder.resolve("data"));
        Files.write(data.resolve("main sail.bin"), new byte[] {0, 0, 0, 2, 0, 0, 0, 3, 0});
        Files.write(data.resolve("unused.bin"), new byte[1]);
        assertThat(Run.of("inspect", model).json().at("/boundsMax/1").doubleValue())
                .isEqualTo(3);

        Path packed = folder.resolve("packed.zip");
        Run.of("pack", model, "--out", packed).succeeds();
        try (ZipFile zip = new ZipFile(packed.toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .containsExactly("effect.json", "assets/sail.gltf/main sail.bin", "assets/sail.gltf/sail.gltf");
        }
        assertThat(Run.of("check", packed).succeeds().err()).isEmpty();
    }

    @Test
    void checkReadsAFileAsWindowsSavesIt() throws IOException {
        String text = "\ufeff// Größe\n" + Files.readString(Samples.sparks()).replace("\n  }\n}", ",\n  },\n}");
        Path file =
                Files.writeString(folder.resolve("größe.json"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16LE);

        assertThat(Run.of("check", file).succeeds().out()).contains("is valid");
    }

    @Test
    void checkNamesThePlaceOfAFault() throws IOException {
        assertThat(check("{\n\"format\": 1,\n\"nodes\": {")).contains("effect.json", "line 3");
        assertThat(check("{\"format\": 1, \"nodes\": {\"fall\": {\"type\": \"gravty\"}}}"))
                .contains("fall", "gravity");
        assertThat(check("""
                {"format": 1, "nodes": {
                  "hen": {"type": "sin", "inputs": {"value": "=egg"}},
                  "egg": {"type": "sin", "inputs": {"value": "=hen"}}}}
                """)).contains("hen", "egg");
        assertThat(check(Samples.textured("gone.png"))).contains("quad", "picture");
        assertThat(Run.of("check", folder.resolve("absent.json")).fails(1)).contains("absent.json: no such file");
        assertThat(Run.of("check", folder).fails(1)).contains("is a folder");
    }

    @Test
    void inspectDescribesAnAssetAndRefusesACutOrForeignFile() throws IOException {
        byte[] png = Samples.png(0xff0000);
        JsonNode image =
                Run.of("inspect", Files.write(folder.resolve("red.png"), png)).json();
        assertThat(image).isEqualTo(JsonText.parse("{\"kind\": \"image\", \"width\": 8, \"height\": 4}"));

        Path cut = Files.write(folder.resolve("cut.png"), Arrays.copyOf(png, png.length / 2));
        assertThat(Run.of("inspect", cut).fails(1)).contains("cut.png");
        assertThat(Run.of("inspect", Files.writeString(folder.resolve("notes.vdb"), "Dear diary"))
                        .fails(1))
                .contains("notes.vdb", "not a kind of file");
    }

    @Test
    void aMissingCommandOrArgumentIsWrongUsage() {
        assertThat(Run.of().fails(2)).contains("render");
        assertThat(Run.of("rendre").fails(2)).contains("rendre");
        assertThat(Run.of("probe", Samples.sparks()).fails(2)).contains("FORMULA");
    }

    private String check(String effect) throws IOException {
        return Run.of("check", Files.writeString(folder.resolve("effect.json"), effect))
                .fails(1);
    }
}
