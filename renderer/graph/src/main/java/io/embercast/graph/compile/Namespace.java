package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Node;
import io.embercast.graph.document.Subgraph;
import io.embercast.graph.expr.Hashes;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.CodeNodes;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes that see one another by name: those of the document, or those of one use of a sub-graph. */
final class Namespace {
    /**
     * One use of a sub-graph.
     *
     * @param inputs gives the value of one of its inputs, as the user wired it
     */
    record Use(NodeType type, Namespace caller, String path, int salt, BiFunction<Port, Stage, Value> inputs) {}

    private final Effect effect;
    private final Salts salts;
    private final Map<String, Node> nodes;
    private final @Nullable Use use;
    private final int stream;
    private final Map<String, Instance> instances = new HashMap<>();

    private Namespace(Effect effect, Salts salts, Map<String, Node> nodes, @Nullable Use use) {
        this.effect = effect;
        this.salts = salts;
        this.nodes = nodes;
        this.use = use;
        // The first use of a sub-graph has salt 0, and so the very streams that its nodes had outside it.
        this.stream = use == null ? 0 : Hashes.mix(use.caller.stream, 0) + use.salt * 0x9e3779b9;
    }

    static Namespace of(Effect effect) {
        return new Namespace(effect, Salts.of(effect), effect.nodes(), null);
    }

    /** The inside of a sub-graph that is used from here. */
    Namespace enter(NodeType subgraph, String path, int salt, BiFunction<Port, Stage, Value> inputs) {
        Deque<String> chain = new ArrayDeque<>(List.of(subgraph.name()));
        for (Use outer = use; outer != null; outer = outer.caller.use) {
            chain.push(outer.type.name());
            if (outer.type.name().equals(subgraph.name())) {
                throw new EffectException("cycle", "A sub-graph uses itself: " + String.join(" -> ", chain) + ".");
            }
        }
        Map<String, Node> inner =
                requireNonNull(effect.subgraphs().get(subgraph.name())).nodes();
        return new Namespace(effect, salts, inner, new Use(subgraph, this, path, salt, inputs));
    }

    boolean isRoot() {
        return use == null;
    }

    Namespace root() {
        return use == null ? this : use.caller.root();
    }

    Use use() {
        return requireNonNull(use);
    }

    int stream() {
        return stream;
    }

    Set<String> nodeNames() {
        return nodes.keySet();
    }

    /** A name that tells a node here from every other, for messages and keys. */
    String pathOf(String name) {
        return use == null ? name : use.path + "/" + name;
    }

    Instance instance(String name) {
        return instances.computeIfAbsent(name, unused -> {
            Node node = requireNonNull(nodes.get(name));
            NodeType type = findType(node.type())
                    .orElseThrow(() -> new Fault(
                                    "unknown-type",
                                    "there is no node type " + Words.quote(node.type()) + "."
                                            + Words.suggest(node.type(), typeNames(any -> true)))
                            .atNode(pathOf(name)));
            int salt = salts.of(use == null ? "" : use.type.name(), name);
            return new Instance(
                    this,
                    pathOf(name),
                    node,
                    CodeNodes.typeOf(node, type),
                    effect.subgraphs().containsKey(node.type()),
                    salt);
        });
    }

    /** The node that a name means in a formula here, if it means one. */
    Optional<Instance> seenAs(String name) {
        if (nodes.containsKey(name)) {
            return Optional.of(instance(name));
        }
        return use == null || use.type.port(name).isPresent() ? Optional.empty() : root().seenAs(name);
    }

    List<Instance> instancesOf(Kind kind) {
        return nodes.keySet().stream()
                .map(this::instance)
                .filter(node -> node.kind() == kind)
                .toList();
    }

    /** A sub-graph hides the catalogue's type of its name, so a later catalogue cannot change what an effect means. */
    Optional<NodeType> findType(String name) {
        Subgraph subgraph = effect.subgraphs().get(name);
        return subgraph == null ? Catalogue.standard().find(name) : Optional.of(Subgraphs.typeOf(name, subgraph));
    }

    List<String> typeNames(Predicate<NodeType> wanted) {
        Stream<String> standard =
                Catalogue.standard().all().stream().filter(wanted).map(NodeType::name);
        return Stream.concat(effect.subgraphs().keySet().stream(), standard).toList();
    }

    /** Every name that a formula here may start with, apart from the built-ins. */
    List<String> visibleNames() {
        List<String> names = new ArrayList<>(nodes.keySet());
        if (use != null) {
            names.addAll(use.type.portNames());
            names.addAll(effect.nodes().keySet());
        }
        names.addAll(effect.parameters().keySet());
        names.addAll(effect.assets().keySet());
        return names;
    }
}
