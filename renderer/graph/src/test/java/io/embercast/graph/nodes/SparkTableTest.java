package io.embercast.graph.nodes;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.Effects;
import io.embercast.graph.document.Effect;
import io.embercast.graph.memory.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The table in docs/spark.md that maps Spark AR's names to formulas. */
class SparkTableTest {
    private record Row(List<String> names, String example, String result) {}

    private static List<Row> rows() throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("embercast.root"), "docs/spark.md")).stream()
                .dropWhile(line -> !line.startsWith("| Spark |"))
                .skip(2)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> line.replace("`", "").split("\\|", -1))
                .map(cells -> new Row(List.of(cells[1].strip().split(", ", -1)), cells[2].strip(), cells[3].strip()))
                .toList();
    }

    @Test
    void namesEveryMethodOnce() throws IOException {
        try (InputStream file = requireNonNull(getClass().getResourceAsStream("/spark-methods.txt"))) {
            String methods = new String(file.readAllBytes(), StandardCharsets.UTF_8);
            assertThat(rows().stream().flatMap(row -> row.names().stream()))
                    .containsExactlyInAnyOrder(methods.strip().split("\\s+", -1));
        }
    }

    @Test
    void everyExampleGivesWhatItSays() throws IOException {
        Effect effect = Effects.effect("'parameters': {'list': {'type': 'array', 'value': [2, 3, 4]}}, 'nodes': {}");
        assertThat(rows()).isNotEmpty().allSatisfy(row -> {
            if (row.result().startsWith("\"")) {
                assertThat('"' + new Run(effect, row.example()).textAt(1) + '"').isEqualTo(row.result());
                return;
            }
            String[] numbers = row.result().split(", ", -1);
            float[] expected = new float[numbers.length];
            for (int i = 0; i < expected.length; i++) {
                expected[i] = Float.parseFloat(numbers[i]);
            }
            assertThat(new Run(effect, row.example()).vectorAt(1))
                    .as(row.example())
                    .containsExactly(expected, within(1e-4f));
        });
    }
}
