package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** After a change that is meant to show, run {@code ./embercast test examples/scenarios --update}. */
class ExampleScenariosTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("embercast.root"), "examples");

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".json"))
                    .map(name -> name.replace(".json", ""))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void allPass() {
        Run run = Run.of("test", EXAMPLES.resolve("scenarios"));
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleIsDescribedAndHasAScenarioWithAScreenshot(String name) throws IOException {
        Effect effect = EffectJson.read(Files.readAllBytes(EXAMPLES.resolve(name + ".json")));
        assertThat(effect.description()).isNotEmpty();
        assertThat(effect.parameters().values()).allMatch(it -> it.hints().containsKey("description"));
        assertThat(EXAMPLES.resolve("scenarios/" + name + ".scenario.yaml"))
                .content()
                .contains("effect: ../" + name + ".json", "screenshot:");
    }
}
