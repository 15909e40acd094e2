package io.embercast.server.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.devices.Devices;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.edits.EditJson;
import io.embercast.graph.edits.Editor;
import io.embercast.graph.imports.EffectImports;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Compiles every block of JSON in the manual, and every block that is one formula. */
class EffectsTest {
    /** What a fragment may read without defining it. */
    private static final String GIVEN = """
            {"format": 1, "assets": {"fox": "Fox.glb"}, "parameters": {"bite": {"type": "float", "value": 1}}, "nodes": {}}""";

    private static final List<String> SECTIONS = List.of("nodes", "assets", "parameters", "subgraphs");

    /** The file that the manual imports a sub-graph from. */
    private static final String LIBRARY = """
            {"format": 1, "nodes": {}, "subgraphs": {"swirl": {"output": "=time"}}}""";

    static Stream<Page.Block> blocks() throws IOException {
        return Page.all().stream()
                .flatMap(page -> page.blocks().stream())
                .filter(block -> block.language().equals("json") || block.code().startsWith("="));
    }

    @ParameterizedTest
    @MethodSource("blocks")
    void aBlockIsValid(Page.Block block) throws IOException {
        String code = block.code().strip();
        if (code.startsWith("=")) {
            ObjectNode nodes = JsonNodeFactory.instance.objectNode();
            nodes.putObject("main").put("type", "scene").putObject("inputs").put("background", code);
            compileFragment(nodes);
        } else if (code.startsWith("\"")) {
            compileFragment((ObjectNode) JsonText.parse("{" + code + "}"));
        } else {
            checkWhole(JsonText.parse(code));
        }
    }

    /** Members of a document, or of its nodes. */
    private static void compileFragment(ObjectNode members) {
        ObjectNode effect = (ObjectNode) JsonText.parse(GIVEN);
        if (SECTIONS.containsAll(members.propertyNames())) {
            members.forEachEntry(
                    (section, entries) -> effect.withObjectProperty(section).setAll((ObjectNode) entries));
        } else {
            effect.set("nodes", members);
        }
        compile(effect);
    }

    private static void checkWhole(JsonNode json) throws IOException {
        if (json.has("nodes")) {
            compile(json);
        } else if (json.has("edits")) {
            Effect sparks = EffectJson.read(Files.readAllBytes(Page.ROOT.resolve("examples/sparks.json")));
            assertThat(Editor.apply(sparks, EditJson.read(json.get("edits")))).isNotEqualTo(sparks);
        } else if (json.isArray()) {
            assertThat(Devices.standard().with(json).all())
                    .hasSize(Devices.standard().all().size() + json.size());
        } else {
            assertThat(json.has("status"))
                    .as("an effect, edits, profiles or a server's answer")
                    .isTrue();
        }
    }

    private static void compile(JsonNode effect) {
        EffectCompiler.compile(EffectImports.read(
                effect.toString().getBytes(StandardCharsets.UTF_8),
                source -> LIBRARY.getBytes(StandardCharsets.UTF_8)));
    }
}
