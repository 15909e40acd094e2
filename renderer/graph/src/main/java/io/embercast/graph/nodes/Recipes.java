package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.limits.Limit;
import io.embercast.graph.plan.EachFormula;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.plan.ModelResource;
import io.embercast.graph.plan.Recipe;
import io.embercast.graph.plan.Simulation;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns a use of a volume tool into its recipe. Tools work in the world, so an input's placement becomes a step. */
final class Recipes {
    private static final float[] UNMOVED = Tape.evaluate(Matrices.IDENTITY);

    private Recipes() {}

    static Value of(Call call, Recipe.Tool tool, List<Port> ports) {
        List<Recipe> inputs = new ArrayList<>();
        Map<String, Object> settings = new HashMap<>();
        for (Port port : ports.stream().filter(it -> call.has(it.name())).toList()) {
            String name = port.name();
            switch (port.type()) {
                case GRID -> inputs.add(gridAt(call, name));
                case MODEL -> inputs.add(modelAt(call, name));
                case NODE -> settings.put("source", simulationAt(call, name));
                case CHOICE, TEXT -> settings.put(name, call.text(name));
                default ->
                    settings.put(
                            name,
                            EachFormula.isMarkedBy(port.fallback())
                                    ? new EachFormula(call.expr(name))
                                    : numbersOf(call.expr(name), name));
            }
        }
        Recipe recipe = new Recipe(tool, inputs, settings);
        return tool == Recipe.Tool.GRID_TO_MESH
                ? PlacedModel.of(new ModelResource.Made(recipe))
                : PlacedGrid.of(new GridResource.Made(recipe));
    }

    /** Points as they are stored, without their placement. */
    static Recipe pointsOf(PlacedGrid grid) {
        return Recipe.of(grid.resource(GridResource.Role.MAIN), Recipe.Tool.READ_POINTS);
    }

    private static Simulation simulationAt(Call call, String input) {
        if (!(call.constant("at") >= 0 && call.constant("at") <= Limit.SIMULATED_SECONDS.value())) {
            throw Fault.value("its time must be from 0 to " + Limit.SIMULATED_SECONDS.value() + " seconds"
                    + Limit.SIMULATED_SECONDS.hint() + ".");
        }
        return call.simulation(((Value.NodeReference) call.value(input)).name());
    }

    private static Recipe gridAt(Call call, String input) {
        PlacedGrid grid = call.grid(input);
        GridResource.Role role = input.equals("velocity") ? GridResource.Role.VELOCITY : GridResource.Role.MAIN;
        return placed(
                input.equals("points") ? pointsOf(grid) : Recipe.of(grid.resource(role), Recipe.Tool.READ),
                grid.worldFromGrid(),
                input);
    }

    private static Recipe modelAt(Call call, String input) {
        PlacedModel model = call.model(input);
        Recipe unplaced = model.resource().source() instanceof ModelResource.Made made
                ? made.recipe()
                : new Recipe(
                        Recipe.Tool.READ_MODEL,
                        List.of(),
                        Map.of("source", model.resource(), "time", numbersOf(call.expr("at"), "at")));
        return placed(unplaced, model.worldFromModel(), input);
    }

    private static Recipe placed(Recipe recipe, Expr worldFromIt, String input) {
        if (worldFromIt.rate().isFasterThan(Rate.CONSTANT)) {
            throw new Fault(
                    "too-fast",
                    "its " + input + " moves with time, and a volume tool works only once. Move the result instead.");
        }
        float[] matrix = Tape.evaluate(worldFromIt);
        boolean isUnmoved = IntStream.range(0, matrix.length).allMatch(i -> matrix[i] == UNMOVED[i]);
        return isUnmoved
                ? recipe
                : new Recipe(Recipe.Tool.PLACE, List.of(recipe), Map.of("matrix", numbersOf(worldFromIt, input)));
    }

    private static List<Float> numbersOf(Expr value, String input) {
        List<Float> numbers = new ArrayList<>();
        for (float number : Tape.evaluate(value)) {
            if (!Float.isFinite(number)) {
                throw Fault.value("its " + input + " must be finite, but has " + number + ".");
            }
            numbers.add(number);
        }
        return numbers;
    }
}
