package io.embercast.graph.compile;

import io.embercast.graph.document.Node;
import io.embercast.graph.expr.Hashes;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A node of the document in one namespace, with its type looked up. It is equal only to itself. */
final class Instance implements Value.NodeReference {
    private final Namespace namespace;
    private final String path;
    private final Node node;
    private final NodeType type;
    private final boolean isSubgraph;
    private final int salt;

    Instance(Namespace namespace, String path, Node node, NodeType type, boolean isSubgraph, int salt) {
        this.namespace = namespace;
        this.path = path;
        this.node = node;
        this.type = type;
        this.isSubgraph = isSubgraph;
        this.salt = salt;
    }

    /** A node that is not in the document, and has no input set. */
    static Instance withDefaults(Namespace namespace, String type) {
        return new Instance(
                namespace,
                type,
                new Node(type, Map.of()),
                Catalogue.standard().find(type).orElseThrow(),
                false,
                0);
    }

    /** The nodes at a list input, but for the muted. */
    static List<Instance> listed(Value list) {
        return ((Value.Items) list)
                .items().stream()
                        .map(Instance.class::cast)
                        .filter(it -> !it.node.muted())
                        .toList();
    }

    /** The same, each under a key that lasts through edits. A node may stand in a list twice. */
    static Map<String, Instance> keyed(Value list) {
        Map<String, Instance> keyed = new LinkedHashMap<>();
        Map<Instance, Integer> uses = new HashMap<>();
        listed(list).forEach(node -> keyed.put(uses.merge(node, 1, Integer::sum) + " " + node.name(), node));
        return keyed;
    }

    @Override
    public Kind kind() {
        return type.kind();
    }

    @Override
    public String name() {
        return path;
    }

    Namespace namespace() {
        return namespace;
    }

    Node node() {
        return node;
    }

    NodeType type() {
        return type;
    }

    boolean isSubgraph() {
        return isSubgraph;
    }

    int salt() {
        return salt;
    }

    /** The root of the random streams of one input, or of the node's own body for an empty name. */
    int stream(String input) {
        int own = Hashes.mix(Hashes.mix(0, Salts.likenessOf(node)), salt);
        return Hashes.mix(Hashes.mix(own, namespace.stream()), input);
    }
}
