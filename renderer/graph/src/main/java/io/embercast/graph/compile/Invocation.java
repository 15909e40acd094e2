package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Hashes;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.MeshData;
import io.embercast.graph.nodes.MovingModel;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.PlacedGrid;
import io.embercast.graph.nodes.PlacedModel;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Simulation;
import io.embercast.graph.problems.Fault;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a node type's body. */
class Invocation implements Call {
    private final Evaluator evaluator;
    private final Stage stage;
    private final int stream;
    private final String key;
    private final Function<String, Value> inputs;
    private final List<String> inputNames;
    private final Map<String, Value> locals = new HashMap<>();
    private int streamsUsed;

    Invocation(
            Evaluator evaluator, Stage stage, int stream, String key, NodeType type, Function<String, Value> inputs) {
        this.evaluator = evaluator;
        this.stage = stage;
        this.stream = stream;
        this.key = key;
        this.inputs = inputs;
        this.inputNames = type.portNames();
    }

    @Override
    public Value value(String input) {
        return inputs.apply(input);
    }

    @Override
    public Value formula(String text) {
        return Scope.ofDefinition(evaluator, stage, nextStream(), this::resolve).evaluate(text);
    }

    @Override
    public Value builtInFormula(String text) {
        return Scope.ofDefinition(evaluator, stage, nextStream(), name -> null).evaluate(text);
    }

    private @Nullable Value resolve(String name) {
        return locals.containsKey(name) || !inputNames.contains(name) ? locals.get(name) : value(name);
    }

    @Override
    public void let(String name, Value value) {
        locals.put(name, value);
    }

    @Override
    public PlacedGrid grid(String input) {
        return evaluator.grids().of(value(input), stage);
    }

    @Override
    public PlacedModel model(String input) {
        return evaluator.models().of(value(input), stage);
    }

    @Override
    public Simulation simulation(String system) {
        return evaluator.simulation(system);
    }

    @Override
    public boolean knows(String builtIn) {
        return evaluator.reading(stage).names().contains(builtIn);
    }

    @Override
    public MovingModel movingModel(String input) {
        return evaluator.models().moving(value(input), stage);
    }

    @Override
    public MeshData meshData(String input) {
        return evaluator.models().meshData(value(input), stage);
    }

    @Override
    public Expr randomBits() {
        return evaluator.reading(stage).randomSeed().hash(Expr.datumBits(nextStream()));
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String externalName(boolean isEvent) {
        String name = text("name").isEmpty() ? key : text("name");
        if (name.isEmpty()) {
            throw Fault.value("give it a name, in quotes.");
        }
        (isEvent ? evaluator.externals().events() : evaluator.externals().signals()).add(name);
        return name;
    }

    private int nextStream() {
        return Hashes.mix(stream, Hashes.mix(++streamsUsed, 0));
    }
}
