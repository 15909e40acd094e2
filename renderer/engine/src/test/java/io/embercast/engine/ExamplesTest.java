package io.embercast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.document.Effect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every example plays, and all the GLSL that they need passes the reference compiler. */
class ExamplesTest {
    static Stream<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("embercast.root"), "examples"))) {
            return files
                    .map(file -> "examples/" + file.getFileName())
                    .filter(name -> name.endsWith(".json"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void playsWithNoProblemAndNoNan(String path, @TempDir Path folder) throws Exception {
        Effect effect = Rig.file(path);
        Map<String, Path> files = new HashMap<>();
        effect.assets()
                .forEach((name, source) ->
                        files.put(name, Path.of(System.getProperty("embercast.root"), "examples", source)));
        try (Rig rig = new Rig(effect, new AssetFiles(files))) {
            Rig.Pixels picture = rig.linear(2, 160, 90);
            assertThat(rig.playback().problems()).isEmpty();
            assertThat(IntStream.range(0, 160 * 90).mapToObj(i -> picture.rgb(i % 160, i / 160)))
                    .noneMatch(it -> Arrays.equals(it, new double[] {1, 0, 1}));
            assertThat(Arrays.stream(picture.channel(0)).max().orElseThrow() > 0.2)
                    .isEqualTo(!path.contains("empty"));
            assertThat(rig.effect().description()).isNotEmpty();
            rig.srgb(0, 16, 16);
            Glslang.validateNew(Rig.gl().programs().sources(), folder);
        }
    }
}
