package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Layout;
import io.embercast.graph.document.Node;
import io.embercast.graph.document.Subgraph;
import io.embercast.graph.formula.Ast;
import io.embercast.graph.formula.Formula;
import io.embercast.graph.problems.Fault;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** Cuts an effect down to one particle system and what its simulation reads. Its particles stay just as they were. */
final class Excerpt {
    private static final Set<String> LOOKS = Set.of("output", "visible");

    private final Effect effect;
    private final Set<String> names = new HashSet<>();
    private final Set<String> types = new HashSet<>();
    private final Deque<String> waiting = new ArrayDeque<>();

    private Excerpt(Effect effect) {
        this.effect = effect;
    }

    static Effect of(Effect whole, String system) {
        Map<String, Node> nodes = new LinkedHashMap<>(whole.nodes());
        nodes.replaceAll((name, node) -> switch (node.type()) {
            case "particleSystem" -> node.withInputs(only(node.inputs(), input -> !LOOKS.contains(input)));
            case "scene" -> node.withInputs(only(node.inputs(), "stepsPerSecond"::equals));
            default -> node;
        });
        Excerpt excerpt = new Excerpt(whole.withNodes(nodes));
        excerpt.waiting.add(system);
        excerpt.waiting.addAll(nodes.keySet().stream()
                .filter(name -> requireNonNull(nodes.get(name)).type().equals("scene"))
                .toList());
        excerpt.follow();
        Effect cut = whole.withNodes(only(nodes, excerpt.names::contains))
                .withParameters(only(whole.parameters(), excerpt.names::contains))
                .withAssets(only(whole.assets(), excerpt.names::contains))
                .withSubgraphs(only(whole.subgraphs(), excerpt.types::contains))
                .withTakes(Map.of())
                .withLayout(Layout.NONE);
        return Salts.keepStreams(whole, cut);
    }

    private void follow() {
        for (String name = waiting.poll(); name != null; name = waiting.poll()) {
            Node node = effect.nodes().get(name);
            if (names.add(name) && node != null) {
                read(node, Set.of());
            }
        }
    }

    /** @param inner the names of the sub-graph that the node stands in */
    private void read(Node node, Set<String> inner) {
        use(node.type());
        node.inputs().values().forEach(value -> read(value, inner));
    }

    private void read(JsonNode value, Set<String> inner) {
        value.forEach(item -> read(item, inner));
        try {
            if (Formula.isFormula(value)) {
                Ast formula = Formula.parse(value.stringValue());
                formula.names().stream().filter(name -> !inner.contains(name)).forEach(waiting::add);
                formula.functions().forEach(this::use);
            }
        } catch (Fault reportedWhenCompiled) {
            // Then it reads nothing.
        }
    }

    private void use(String type) {
        Subgraph subgraph = effect.subgraphs().get(type);
        if (subgraph != null && types.add(type)) {
            subgraph.nodes().values().forEach(node -> read(node, subgraph.names()));
            subgraph.inputs().values().forEach(input -> read(input.value(), Set.of()));
            read(subgraph.result(), subgraph.names());
        }
    }

    private static <T> Map<String, T> only(Map<String, T> map, Predicate<String> kept) {
        Map<String, T> left = new LinkedHashMap<>(map);
        left.keySet().removeIf(kept.negate());
        return left;
    }
}
