package io.embercast.graph.document;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An effect document. Its maps keep the order of the file.
 *
 * @param assets from a name to a path relative to the file, or to an uploaded asset's id
 */
public record Effect(
        String name,
        String description,
        int seed,
        Map<String, String> assets,
        Map<String, Parameter> parameters,
        Map<String, Subgraph> subgraphs,
        Map<String, Node> nodes) {
    /** The version of the file format that this release reads and writes. */
    public static final int FORMAT = 1;

    public Effect {
        assets = ordered(assets);
        parameters = ordered(parameters);
        subgraphs = ordered(subgraphs);
        nodes = ordered(nodes);
    }

    public Effect withAssets(Map<String, String> changed) {
        return new Effect(name, description, seed, changed, parameters, subgraphs, nodes);
    }

    public Effect withParameters(Map<String, Parameter> changed) {
        return new Effect(name, description, seed, assets, changed, subgraphs, nodes);
    }

    public Effect withSubgraphs(Map<String, Subgraph> changed) {
        return new Effect(name, description, seed, assets, parameters, changed, nodes);
    }

    public Effect withNodes(Map<String, Node> changed) {
        return new Effect(name, description, seed, assets, parameters, subgraphs, changed);
    }

    static <T> Map<String, T> ordered(Map<String, T> map) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }
}
