package io.embercast.server.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.EffectFormat;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.server.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedEffectsTest {
    private static final String RELEASES = "io.embercast.server.testing.Released#releases";

    @ParameterizedTest
    @MethodSource(RELEASES)
    void effectsCompileAndLoseNothingWhenSaved(Path release) throws IOException {
        try (Stream<Path> files = Files.list(release.resolve("effects"))) {
            assertThat(files).isNotEmpty().allSatisfy(file -> {
                Effect effect = EffectJson.read(Files.readAllBytes(file));
                assertThat(EffectFormat.problemsOf(effect)).isEmpty();
                assertThat(EffectJson.read(EffectJson.toJson(effect))).isEqualTo(effect);
            });
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void scenariosGiveTheSameNumbersAndPictures(Path release, @TempDir Path report) {
        Run.of("test", release, "--report", report).succeeds();
    }
}
