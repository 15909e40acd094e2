package io.embercast.server.scenarios;

import io.embercast.graph.document.JsonText;
import io.embercast.graph.problems.EffectException;
import java.io.StringReader;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads a scenario's text: JSON, or YAML whose plain words mean what they do in YAML 1.2, so that "no" is a word. */
public final class ScenarioText {
    /** Aliases could make a short text into any number of them. */
    private static final int MAX_VALUES = 1_000_000;

    private static final int MAX_DEPTH = 32;
    private static final Pattern JSON_START = Pattern.compile("\\uFEFF*\\s*(/[/*]|\\{\\s*(\"|/[/*]))");
    /** Text from a web page has no-break spaces for its indents, and after its keys. */
    private static final Pattern PASTED_SPACE = Pattern.compile("(?m)(?<=^[-\\u00a0 ]{0,40}|:)\\u00a0");

    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private int values;

    private ScenarioText() {}

    public static JsonNode parse(String text) {
        if (JSON_START.matcher(text).lookingAt()) {
            return JsonText.parse(text);
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(MAX_VALUES);
        options.setMergeOnCompose(true);
        try {
            Node root = new Yaml(options)
                    .compose(new StringReader(PASTED_SPACE.matcher(text).replaceAll(" ")));
            if (root == null) {
                throw new EffectException("bad-yaml", "There is nothing in it.");
            }
            return new ScenarioText().convert(root, 0);
        } catch (MarkedYAMLException wrong) {
            throw refusal(
                    wrong.getProblemMark(),
                    wrong.getProblem() + ". Put quotes round a formula that has \": \" in it, and indent with spaces.");
        } catch (YAMLException wrong) {
            throw new EffectException("bad-yaml", "Not valid YAML: " + wrong.getMessage());
        }
    }

    private JsonNode convert(Node node, int depth) {
        if (++values > MAX_VALUES || depth > MAX_DEPTH) {
            throw refusal(node.getStartMark(), "it is too large, or nested too deeply.");
        }
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw refusal(node.getStartMark(), "put quotes round a formula that starts with \"!\".");
        }
        if (node instanceof SequenceNode list) {
            return JSON.arrayNode()
                    .addAll(list.getValue().stream()
                            .map(it -> convert(it, depth + 1))
                            .toList());
        }
        if (node instanceof MappingNode map) {
            ObjectNode json = JSON.objectNode();
            for (NodeTuple entry : map.getValue()) {
                if (!(entry.getKeyNode() instanceof ScalarNode key) || json.has(key.getValue())) {
                    throw refusal(
                            entry.getKeyNode().getStartMark(),
                            "a key must be a word that stands once. Start each step with \"- \".");
                }
                json.set(key.getValue(), convert(entry.getValueNode(), depth + 1));
            }
            return json;
        }
        return scalar((ScalarNode) node);
    }

    private static JsonNode scalar(ScalarNode node) {
        String text = node.getValue();
        if (!node.isPlain()) {
            return JSON.stringNode(text);
        }
        if (WHOLE.matcher(text).matches() || DECIMAL.matcher(text).matches()) {
            return WHOLE.matcher(text).matches()
                    ? JSON.numberNode(Long.parseLong(text))
                    : JSON.numberNode(Double.parseDouble(text));
        }
        return switch (text) {
            case "" ->
                throw refusal(
                        node.getStartMark(),
                        "a value is missing. Put quotes round a colour, since \"#\" starts a comment.");
            case "~", "null", "Null", "NULL" -> JSON.nullNode();
            case "true", "True", "TRUE" -> JSON.booleanNode(true);
            case "false", "False", "FALSE" -> JSON.booleanNode(false);
            default -> JSON.stringNode(text);
        };
    }

    private static EffectException refusal(Mark at, String cause) {
        return new EffectException(
                "bad-yaml",
                "Not valid YAML at line " + (at.getLine() + 1) + ", column " + (at.getColumn() + 1) + ": " + cause);
    }
}
