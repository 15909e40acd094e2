package io.embercast.graph.compile;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Node;
import io.embercast.graph.document.Subgraph;
import io.embercast.graph.formula.Formula;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.problems.Fault;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * Tells apart the random streams of nodes that are alike. A stream never depends on a name, so that a rename changes
 * nothing. Nodes of one type (and attribute) that draw random numbers are numbered in the order of the document, and a
 * node with a stored salt keeps it.
 */
public final class Salts {
    private record Place(String subgraph, String node) {}

    private final Map<Place, Integer> salts = new HashMap<>();
    private final Map<Place, String> likenesses = new HashMap<>();

    private Salts() {}

    static Salts of(Effect effect) {
        Map<Place, Node> drawing = new LinkedHashMap<>();
        BiConsumer<String, Map<String, Node>> gather = (subgraph, nodes) -> nodes.forEach((name, node) -> {
            if (drawsRandom(node, effect)) {
                drawing.put(new Place(subgraph, name), node);
            }
        });
        gather.accept("", effect.nodes());
        effect.subgraphs().forEach((name, subgraph) -> gather.accept(name, subgraph.nodes()));

        Map<String, Set<Integer>> taken = new HashMap<>();
        drawing.values()
                .forEach(node -> taken.computeIfAbsent(likenessOf(node), unused -> new HashSet<>())
                        .add(node.salt()));
        Map<String, Integer> next = new HashMap<>();
        Salts result = new Salts();
        drawing.forEach((place, node) -> {
            String likeness = likenessOf(node);
            Integer salt = node.salt();
            if (salt == null) {
                do {
                    salt = next.merge(likeness, 1, Integer::sum) - 1;
                } while (taken.getOrDefault(likeness, Set.of()).contains(salt));
            }
            result.salts.put(place, salt);
            result.likenesses.put(place, likeness);
        });
        return result;
    }

    /**
     * Stores a salt in each node whose number the change from {@code before} would otherwise shift. A node that has
     * moved into a sub-graph or out of one, under its name, is still the same node.
     */
    public static Effect keepStreams(Effect before, Effect after) {
        Salts old = of(before);
        Effect effect = after;
        while (true) {
            Salts now = of(effect);
            Map<String, Subgraph> subgraphs = new LinkedHashMap<>(effect.subgraphs());
            subgraphs.replaceAll((name, subgraph) -> subgraph.withNodes(old.pin(now, name, subgraph.nodes())));
            Effect pinned = effect.withNodes(old.pin(now, "", effect.nodes())).withSubgraphs(subgraphs);
            if (pinned.equals(effect)) {
                return effect;
            }
            effect = pinned;
        }
    }

    private Map<String, Node> pin(Salts now, String subgraph, Map<String, Node> nodes) {
        Map<String, Node> pinned = new LinkedHashMap<>(nodes);
        pinned.replaceAll((name, node) -> {
            Place place = new Place(subgraph, name);
            if (node.salt() != null || !now.likenesses.containsKey(place)) {
                return node;
            }
            String likeness = now.likenesses.get(place);
            Place origin = likeness.equals(likenesses.get(place)) ? place : leftFor(place, now);
            int salt = of(origin.subgraph, name);
            boolean isSameNode = likeness.equals(likenesses.get(origin));
            return isSameNode && salt != now.of(subgraph, name) ? node.withSalt(salt) : node;
        });
        return pinned;
    }

    /** The place in another graph that a node of this name has left, or else the same place. */
    private Place leftFor(Place place, Salts now) {
        return likenesses.keySet().stream()
                .filter(old -> old.node.equals(place.node) && !old.equals(place))
                .filter(old -> !Objects.equals(likenesses.get(old), now.likenesses.get(old)))
                .min(Comparator.comparing(Place::subgraph))
                .orElse(place);
    }

    int of(String subgraph, String node) {
        return salts.getOrDefault(new Place(subgraph, node), 0);
    }

    static String likenessOf(Node node) {
        JsonNode attribute = node.inputs().get("attribute");
        boolean isChoice = attribute != null && attribute.isString() && !Formula.isFormula(attribute);
        return attribute != null && isChoice ? node.type() + " " + attribute.stringValue() : node.type();
    }

    private static boolean drawsRandom(Node node, Effect effect) {
        return isRandom(node.type(), effect)
                || node.inputs().values().stream().anyMatch(value -> drawsRandom(value, effect));
    }

    /** Whether a formula in an input's value may draw random numbers of its own. */
    public static boolean drawsRandom(JsonNode value, Effect effect) {
        return calls(value, type -> isRandom(type, effect));
    }

    private static boolean isRandom(String type, Effect effect) {
        return effect.subgraphs().containsKey(type) || Catalogue.standard().drawsRandom(type);
    }

    private static boolean calls(JsonNode value, Predicate<String> wanted) {
        if (!Formula.isFormula(value)) {
            return value.valueStream().anyMatch(item -> calls(item, wanted));
        }
        try {
            return Formula.parse(value.stringValue()).functions().stream().anyMatch(wanted);
        } catch (Fault reportedWhenCompiled) {
            return false;
        }
    }
}
