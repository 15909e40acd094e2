package io.embercast.graph.edits;

import io.embercast.graph.compile.Readings;
import io.embercast.graph.compile.Salts;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Layout;
import io.embercast.graph.document.Node;
import io.embercast.graph.document.Subgraph;
import io.embercast.graph.formula.Mentions;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.problems.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Gives a node, a parameter or an asset another name. It keeps its place, so its random streams stay too. */
final class Renaming {
    private static final Mentions MENTIONS = new Mentions(Readings.builtIns().keySet());

    private final String name;
    private final String to;

    Renaming(String name, String to) {
        this.name = name;
        this.to = to;
    }

    Effect inEffect(Effect effect) {
        check(Stream.of(effect.nodes(), effect.parameters(), effect.assets())
                .flatMap(it -> it.keySet().stream())
                .collect(Collectors.toSet()));
        if (name.equals(to)) {
            return effect;
        }
        Map<String, Subgraph> subgraphs = new LinkedHashMap<>(effect.subgraphs());
        subgraphs.replaceAll((type, subgraph) -> seenFrom(type, subgraph));
        return effect.withNodes(keys(formulas(effect.nodes())))
                .withParameters(keys(effect.parameters()))
                .withAssets(keys(effect.assets()))
                .withSubgraphs(subgraphs)
                .withTakes(takes(effect))
                .withLayout(layout(effect.layout()));
    }

    /** A take names parameters, and the events and signals that go by their node's name. */
    private Map<String, JsonNode> takes(Effect effect) {
        Node node = effect.nodes().get(name);
        String kind = node == null ? "parameter" : node.inputs().containsKey("name") ? "" : node.type();
        Map<String, JsonNode> takes = new LinkedHashMap<>(effect.takes());
        takes.replaceAll((key, take) -> take.deepCopy());
        takes.values().stream()
                .flatMap(take -> take.path("steps").valueStream())
                .forEach(step -> {
                    if (kind.equals("externalEvent") && step instanceof ObjectNode fields && step.has("fire")) {
                        JsonNode fired = step.get("fire");
                        ArrayNode names = fields.putArray("fire");
                        (fired.isArray() ? fired.valueStream() : Stream.of(fired))
                                .forEach(it -> names.add(key(it.asString())));
                    }
                    String field = kind.equals("parameter") ? "set" : kind.equals("externalSignal") ? "signals" : "";
                    if (step.path(field) instanceof ObjectNode values && values.has(name)) {
                        values.set(to, values.remove(name));
                    }
                });
        return takes;
    }

    Effect inSubgraph(Effect effect, String type) {
        Subgraph old = Maps.existing(effect.subgraphs(), "sub-graph", type);
        check(old.names());
        if (name.equals(to)) {
            return effect;
        }
        Subgraph renamed = formulas(old);
        renamed = renamed.withNodes(keys(renamed.nodes()))
                .withInputs(keys(old.inputs()))
                .withLayout(layout(old.layout()));
        Effect result = effect.withSubgraphs(Maps.with(effect.subgraphs(), type, renamed));
        return old.inputs().containsKey(name) ? result.mapNodes((key, node) -> use(effect, type, key, node)) : result;
    }

    private Node use(Effect effect, String type, String key, Node node) {
        JsonNode value = node.inputs().get(name);
        if (!node.type().equals(type) || value == null) {
            return node;
        }
        if (Salts.drawsRandom(value, effect)) {
            throw refusal("node " + Words.quote(key) + " draws random numbers at this input, and they would change."
                    + " Give its formula a node of its own first.");
        }
        return node.withInputs(keys(node.inputs()));
    }

    private void check(Set<String> names) {
        Maps.existing(names.stream().collect(Collectors.toMap(it -> it, it -> it)), "node", name);
        if (!name.equals(to) && names.contains(to)) {
            throw refusal("that name is taken.");
        }
    }

    /** A sub-graph sees the effect's names, unless it has its own. */
    private Subgraph seenFrom(String type, Subgraph subgraph) {
        if (subgraph.names().contains(name)) {
            return subgraph;
        }
        if (!subgraph.names().contains(to)) {
            return formulas(subgraph).withLayout(layout(subgraph.layout()));
        }
        if (MENTIONS.reads(subgraph.result(), name) || anyReads(subgraph.nodes(), name)) {
            throw refusal("the sub-graph " + Words.quote(type) + " reads it, and has its own " + Words.quote(to) + ".");
        }
        return subgraph;
    }

    private Subgraph formulas(Subgraph subgraph) {
        return subgraph.withNodes(formulas(subgraph.nodes())).withResult(value(subgraph.result()));
    }

    private Map<String, Node> formulas(Map<String, Node> nodes) {
        Map<String, Node> changed = new LinkedHashMap<>(nodes);
        changed.replaceAll((key, node) -> {
            Map<String, JsonNode> inputs = new LinkedHashMap<>(node.inputs());
            inputs.replaceAll((input, value) -> value(value));
            return node.withInputs(inputs);
        });
        return changed;
    }

    private JsonNode value(JsonNode value) {
        if (MENTIONS.reads(value, to)) {
            throw refusal("a formula already reads something else by that name.");
        }
        return MENTIONS.renamed(value, name, to);
    }

    private static boolean anyReads(Map<String, Node> nodes, String name) {
        return nodes.values().stream()
                .flatMap(node -> node.inputs().values().stream())
                .anyMatch(value -> MENTIONS.reads(value, name));
    }

    private Layout layout(Layout layout) {
        Map<String, Layout.Reroute> reroutes = new LinkedHashMap<>(layout.reroutes());
        reroutes.replaceAll(
                (id, it) -> new Layout.Reroute(key(it.source()), key(it.node()), it.input(), it.position()));
        return layout.withPositions(keys(layout.positions())).withReroutes(reroutes);
    }

    private <T> Map<String, T> keys(Map<String, T> map) {
        Map<String, T> changed = new LinkedHashMap<>();
        map.forEach((key, value) -> changed.put(key(key), value));
        return changed;
    }

    private String key(String key) {
        return key.equals(name) ? to : key;
    }

    private EffectException refusal(String cause) {
        String message = Words.quote(name) + " cannot be renamed to " + Words.quote(to) + ": " + cause;
        return new EffectException(new Problem("bad-name", message, name, "", 0));
    }
}
