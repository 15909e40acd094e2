package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Knob;
import io.embercast.graph.formula.Ast;
import io.embercast.graph.formula.Formula;
import io.embercast.graph.input.Externals;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Cubemap;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.CubeResource;
import io.embercast.graph.plan.Simulation;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Works out what the nodes and inputs of a document stand for in a stage, once for each. */
final class Evaluator {
    private record InputKey(Instance node, String input) {}

    private final Effect effect;
    private final Namespace root;
    private final Externals externals = new Externals(new TreeSet<>(), new TreeSet<>());
    private final Subgraphs subgraphs;
    private final Grids grids = new Grids(this);
    private final Models models = new Models(this);
    private final Budget budget = new Budget();
    private final Map<String, Ast> parsed = new HashMap<>();
    /** What came out without a look at the stage, and so holds in all of them. */
    private final Map<Object, Value> everywhere = new HashMap<>();

    private final Map<String, Knob> knobs = new HashMap<>();
    private final Trail underWay = new Trail();
    private final Map<String, Instance> invoked = new HashMap<>();
    private final Map<String, Simulation> simulations = new HashMap<>();
    private boolean isExcerpt;
    private long stageReads;

    Evaluator(Effect effect) {
        this.effect = effect;
        this.root = Namespace.of(effect);
        this.subgraphs = new Subgraphs(effect, this);
    }

    /** For an effect that {@link Excerpt} has cut. */
    Evaluator ofExcerpt() {
        isExcerpt = true;
        return this;
    }

    Simulation simulation(String system) {
        if (isExcerpt) {
            throw new Fault(
                    "cycle",
                    "a system whose particles become points cannot itself read particlePoints."
                            + " Save one of them with `embercast volume particles`.");
        }
        return simulations.computeIfAbsent(system, unused -> {
            Effect excerpt = Excerpt.of(effect, system);
            // Their values are now part of a text.
            excerpt.parameters().keySet().forEach(name -> {
                parameter(name);
                Optional.ofNullable(knobs.get(name)).ifPresent(Knob::bake);
            });
            return new Simulation(
                    system,
                    EffectCompiler.planExcerpt(excerpt),
                    List.copyOf(excerpt.assets().keySet()),
                    excerpt.meaning());
        });
    }

    Namespace root() {
        return root;
    }

    /** The names that the nodes evaluated so far take from outside. */
    Externals externals() {
        return externals;
    }

    Subgraphs subgraphs() {
        return subgraphs;
    }

    Grids grids() {
        return grids;
    }

    Models models() {
        return models;
    }

    Budget budget() {
        return budget;
    }

    /** The value at an input, converted to the input's type. */
    Value input(Instance node, String input, Stage stage) {
        try {
            return stage.admit(remembered(new InputKey(node, input), stage, () -> read(node, input, stage)));
        } catch (Fault fault) {
            throw fault.atInput(node.name(), input);
        }
    }

    private Value read(Instance node, String input, Stage stage) {
        Port port = node.type().port(input).orElseThrow();
        JsonNode json = node.node().inputs().get(input);
        if (json == null) {
            return fallback(port, stage, Expr::datum);
        }
        Literals literals = new Literals(
                Expr::datum,
                (text, index) -> formula(
                        text,
                        node.namespace(),
                        stage.of(port),
                        node.stream(input) + index,
                        new Site(node.name(), input, index)));
        return port.accept(literals.read(json, port.type()));
    }

    Value fallback(Port port, Stage stage, Function<double[], Expr> numbers) {
        Literals literals = new Literals(
                numbers,
                (text, index) -> Scope.ofDefinition(this, stage.of(port), index, name -> null)
                        .evaluate(text));
        return port.accept(literals.read(port.fallback(), port.type()));
    }

    /** The value of a user's formula. */
    Value formula(String text, Namespace namespace, Stage stage, int stream) {
        return formula(text, namespace, stage, stream, new Site(namespace.pathOf(""), text, 0));
    }

    Value formula(String text, Namespace namespace, Stage stage, int stream, Site site) {
        Ast formula = parsed.computeIfAbsent(text, Formula::parse);
        return Scope.ofDocument(this, stage, stream, namespace, site).evaluate(formula);
    }

    /** A node's inputs and body, as seen from a stage. */
    Call call(Instance node, Stage stage) {
        if (node.type().hasMemory()) {
            Site site = new Site(node.name(), "", 0);
            return new Recollection(
                    this, stage, site, "", node.type(), input -> input(node, input, stage.remembering()));
        }
        return new Invocation(
                this, stage, node.stream(""), node.name(), node.type(), input -> input(node, input, stage));
    }

    /** What a function, a block or a sub-graph gives. */
    Value result(Instance node, Stage stage) {
        invoked.put(node.name(), node);
        return remembered(
                node,
                stage,
                () -> following(node, () -> {
                    try {
                        return node.isSubgraph()
                                ? subgraphs.result(subgraphs.inside(node), stage)
                                : budget.charge(
                                        requireNonNull(node.type().body()).apply(call(node, stage)));
                    } catch (Fault fault) {
                        throw fault.atNode(node.name());
                    }
                }));
    }

    /** The node behind a key that {@link Call#key()} gave. */
    Instance invoked(String key) {
        return requireNonNull(invoked.get(key));
    }

    /** Runs work that follows a node's wires, and refuses to meet that node again on the way. */
    <T> T following(Instance node, Supplier<T> work) {
        return underWay.following(node, work);
    }

    /** Works out one thing about a node, once for a stage. Its other aspects may be asked for on the way. */
    Value aspect(Instance node, String name, Stage stage, Supplier<Value> work) {
        Trail.Visit visit = new Trail.Visit(node, name);
        return remembered(visit, stage, () -> underWay.following(visit, work));
    }

    /** It starts at the same node wherever it was met, so that one cycle is one problem. */
    static EffectException cycle(List<String> nodes) {
        List<String> ring = new ArrayList<>(nodes);
        Collections.rotate(ring, -ring.indexOf(Collections.min(ring)));
        ring.add(ring.get(0));
        return new Fault("cycle", "it depends on itself, in the cycle " + String.join(" -> ", ring) + ".")
                .atNode(ring.get(0));
    }

    /** What a name in a user's formula stands for, or null when the document does not define it. */
    @Nullable
    Value resolve(String name, Namespace namespace, Stage stage) {
        if (namespace.nodeNames().contains(name)) {
            Instance node = namespace.instance(name);
            if (node.isSubgraph() && node.node().muted() && result(node, stage) instanceof Value.Items) {
                return new Value.Items(List.of());
            }
            if (node.kind() == Kind.LIVE_CUBEMAP) {
                return new Cubemap(new CubeResource.Live(node.name()));
            }
            if (node.kind() == Kind.RENDER_TEXTURE) {
                return new Value.Asset(node.name());
            }
            return node.kind() == Kind.FUNCTION || node.kind() == Kind.PARTICLE_EVENT ? result(node, stage) : node;
        }
        if (!namespace.isRoot()) {
            Optional<Port> port = namespace.use().type().port(name);
            return port.isPresent()
                    ? namespace.use().inputs().apply(port.get(), stage)
                    : resolve(name, namespace.root(), stage);
        }
        if (effect.parameters().containsKey(name)) {
            return parameter(name);
        }
        return effect.assets().containsKey(name) ? new Value.Asset(name) : null;
    }

    Value parameter(String name) {
        return everywhere.computeIfAbsent(name, unused -> {
            Value value =
                    Parameters.valueOf(name, requireNonNull(effect.parameters().get(name)));
            if (value instanceof Value.Numeric numeric) {
                knobs.put(name, new Knob(numeric.expr()));
            }
            return value;
        });
    }

    Map<String, Knob> knobs() {
        return Map.copyOf(knobs);
    }

    /** Notes that the value being worked out depends on its stage. */
    Stage reading(Stage stage) {
        stageReads++;
        return stage;
    }

    private Value remembered(Object key, Stage stage, Supplier<Value> work) {
        Value value = everywhere.get(key);
        if (value != null) {
            return value;
        }
        if (stage.memo().containsKey(key)) {
            return requireNonNull(reading(stage).memo().get(key));
        }
        long readsBefore = stageReads;
        value = work.get();
        (stageReads == readsBefore ? everywhere : stage.memo()).put(key, value);
        return value;
    }
}
