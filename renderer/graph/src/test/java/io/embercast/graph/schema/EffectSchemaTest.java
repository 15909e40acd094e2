package io.embercast.graph.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.problems.EffectException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Checked with an independent validator. */
class EffectSchemaTest {
    private static final SchemaRegistry VALIDATORS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
    private static final JsonNode JSON = EffectSchema.of(Catalogue.standard());
    private static final Schema SCHEMA = VALIDATORS.getSchema(JSON);

    @Test
    void isItselfValid() {
        // The validator has this one in its jar.
        Schema ofSchemas = VALIDATORS.getSchema(SchemaLocation.of("classpath:draft-07/schema"));
        assertThat(ofSchemas.validate(JSON)).isEmpty();
    }

    @Test
    void takesEveryExample() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("embercast.root"), "examples"))) {
            List<Path> examples =
                    files.filter(file -> file.toString().endsWith(".json")).toList();
            assertThat(examples).isNotEmpty();
            for (Path example : examples) {
                assertThat(SCHEMA.validate(JsonText.parse(Files.readAllBytes(example))))
                        .as(example.toString())
                        .isEmpty();
            }
        }
    }

    @Test
    void takesEveryNodeWithItsDefaultsWrittenOut() {
        ObjectNode effect = JsonNodeFactory.instance.objectNode().put("format", 1);
        for (NodeType type : Catalogue.standard().all()) {
            ObjectNode node =
                    effect.withObjectProperty("nodes").putObject(type.name()).put("type", type.name());
            type.ports().forEach(port -> node.withObjectProperty("inputs").set(port.name(), port.fallback()));
        }
        assertThat(SCHEMA.validate(effect)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'inputs': {}}",
                "{'type': 'gravity', 'input': {}}",
                "{'type': 'gravity', 'inputs': {'aceleration': 1}}",
                "{'type': 'gravity', 'inputs': {'acceleration': [0, 1]}}",
                "{'type': 'emitContinuous', 'inputs': {'rate': 'time'}}",
                "{'type': 'outputQuad', 'inputs': {'blend': 'plus'}}",
                "{'type': 'particleSystem', 'inputs': {'emit': ['steady']}}"
            })
    void refusesWhatTheCompilerDoes(String node) {
        JsonNode effect = JsonText.parse(("{'format': 1, 'nodes': {'a': " + node + "}}").replace('\'', '"'));

        assertThat(SCHEMA.validate(effect)).isNotEmpty();
        assertThatThrownBy(() -> EffectCompiler.compile(EffectJson.read(effect)))
                .isInstanceOf(EffectException.class);
    }
}
