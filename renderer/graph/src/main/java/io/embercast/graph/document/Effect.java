package io.embercast.graph.document;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/**
 * An effect document. Its maps keep the order of the file.
 *
 * @param assets from a name to a path relative to the file, or to an uploaded asset's id
 * @param takes recorded input, as it stands in the file
 */
public record Effect(
        String name,
        String description,
        int seed,
        Map<String, String> assets,
        Map<String, Parameter> parameters,
        Map<String, Subgraph> subgraphs,
        Map<String, Node> nodes,
        Map<String, JsonNode> takes,
        Layout layout) {
    /** The version of the file format that this release reads and writes. */
    public static final int FORMAT = 1;

    public Effect {
        assets = ordered(assets);
        parameters = ordered(parameters);
        subgraphs = ordered(subgraphs);
        nodes = ordered(nodes);
        takes = ordered(takes);
    }

    public Effect withAssets(Map<String, String> changed) {
        return new Effect(name, description, seed, changed, parameters, subgraphs, nodes, takes, layout);
    }

    public Effect withParameters(Map<String, Parameter> changed) {
        return new Effect(name, description, seed, assets, changed, subgraphs, nodes, takes, layout);
    }

    public Effect withSubgraphs(Map<String, Subgraph> changed) {
        return new Effect(name, description, seed, assets, parameters, changed, nodes, takes, layout);
    }

    public Effect withNodes(Map<String, Node> changed) {
        return new Effect(name, description, seed, assets, parameters, subgraphs, changed, takes, layout);
    }

    public Effect withTakes(Map<String, JsonNode> changed) {
        return new Effect(name, description, seed, assets, parameters, subgraphs, nodes, changed, layout);
    }

    public Effect withLayout(Layout changed) {
        return new Effect(name, description, seed, assets, parameters, subgraphs, nodes, takes, changed);
    }

    public Effect withDetails(String otherName, String otherDescription, int otherSeed) {
        return new Effect(otherName, otherDescription, otherSeed, assets, parameters, subgraphs, nodes, takes, layout);
    }

    /** Changes each node, those of the sub-graphs too. */
    public Effect mapNodes(BiFunction<String, Node, Node> change) {
        UnaryOperator<Map<String, Node>> changeAll = old -> {
            Map<String, Node> changed = new LinkedHashMap<>(old);
            changed.replaceAll(change);
            return changed;
        };
        return withNodes(changeAll.apply(nodes)).mapSubgraphs(it -> it.withNodes(changeAll.apply(it.nodes())));
    }

    public Effect mapSubgraphs(UnaryOperator<Subgraph> change) {
        Map<String, Subgraph> changed = new LinkedHashMap<>(subgraphs);
        changed.replaceAll((type, subgraph) -> change.apply(subgraph));
        return withSubgraphs(changed);
    }

    /** Whether the two differ only in what is there for people: layouts, comments, the name and the description. */
    public boolean meansTheSameAs(Effect other) {
        // As text, since the order of keys has a meaning.
        return meaning().equals(other.meaning());
    }

    /**
     * Text that is the same for two effects that mean the same.
     *
     * @hidden
     */
    public String meaning() {
        Effect bare = withDetails("", "", seed)
                .withLayout(Layout.NONE)
                .mapSubgraphs(it -> it.withLayout(Layout.NONE))
                .mapNodes((key, node) -> node.withComment(""));
        return EffectJson.toJson(bare).toString();
    }

    static <T> Map<String, T> ordered(Map<String, T> map) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }
}
