package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Subgraph;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Hashes;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Uses of the node types that a document defines. Each use is expanded in place. */
final class Subgraphs {
    private final Effect effect;
    private final Evaluator evaluator;
    private final Map<Instance, Namespace> insides = new HashMap<>();

    Subgraphs(Effect effect, Evaluator evaluator) {
        this.effect = effect;
        this.evaluator = evaluator;
    }

    /** Even a sub-graph of blocks is a function: its value is the list of those blocks. */
    static NodeType typeOf(String name, Subgraph subgraph) {
        List<Port> ports = new ArrayList<>();
        subgraph.inputs().forEach((input, parameter) -> ports.add(Parameters.portOfInput(name, input, parameter)));
        return new NodeType(name, Kind.FUNCTION, subgraph.description(), ports, null, Set.of());
    }

    Namespace inside(Instance node) {
        return insides.computeIfAbsent(
                node,
                unused -> node.namespace()
                        .enter(
                                node.type(),
                                node.name(),
                                node.salt(),
                                (port, stage) -> evaluator.input(node, port.name(), stage)));
    }

    /** The inside of a sub-graph as if it were used with no inputs, so that it can be checked by itself. */
    Namespace withDefaults(String name, Namespace root) {
        return root.enter(root.findType(name).orElseThrow(), name, 0, (port, stage) -> {
            try {
                return evaluator.fallback(port, stage, Expr::datum);
            } catch (Fault fault) {
                throw fault.at("Sub-graph " + Words.quote(name) + ", input " + Words.quote(port.name()));
            }
        });
    }

    Value result(Namespace inside, Stage stage) {
        String name = inside.use().type().name();
        Subgraph subgraph = requireNonNull(effect.subgraphs().get(name));
        try {
            if (subgraph.output() != null) {
                return evaluator.formula(
                        subgraph.output(),
                        inside,
                        stage,
                        Hashes.mix(inside.stream(), name),
                        new Site(inside.use().path(), "output", 0));
            }
            Value.Items blocks = Literals.flatten(subgraph.blocks().stream()
                    .map(wire -> evaluator.formula(wire, inside, stage, 0))
                    .toList());
            for (Value block : blocks.items()) {
                if (!(block instanceof Instance node && node.kind().isBlock())) {
                    throw Fault.type("expected a block, but found " + block.describe() + ".");
                }
            }
            return blocks;
        } catch (Fault fault) {
            throw fault.atInput(inside.use().path(), subgraph.output() != null ? "output" : "blocks");
        }
    }
}
