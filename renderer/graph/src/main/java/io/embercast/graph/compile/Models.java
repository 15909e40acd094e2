package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.MeshData;
import io.embercast.graph.nodes.MovingModel;
import io.embercast.graph.nodes.PlacedModel;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out the model that an asset or a mesh stands for, where it is wired to an input that takes a model. */
final class Models {
    private static final int MAX_RESOLUTION = 2048;
    /** Each takes three of a shader's 32 samplers. */
    private static final int MAX_UNWRAPPED = 8;

    private final Evaluator evaluator;
    private final Trail underWay = new Trail();

    Models(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    PlacedModel of(Value value, Stage stage) {
        if (value instanceof Value.Asset asset) {
            return PlacedModel.of(asset);
        }
        return value instanceof Instance mesh ? ofMesh(mesh, stage) : (PlacedModel) value;
    }

    MovingModel moving(Value value, Stage stage) {
        PlacedModel now = of(value, stage);
        Expr step = evaluator.reading(stage).builtIn("deltaTime");
        Stage before = Stages.during(stage, stage.builtIn("time").minus(step), step);
        Expr then = of(value, before).worldFromModel();
        return new MovingModel(
                now,
                Matrices.ofColumns(i -> Matrices.column(now.worldFromModel(), i)
                        .minus(Matrices.column(then, i))
                        .over(step.max(Expr.fixed(1e-6)))));
    }

    MeshData meshData(Value value, Stage stage) {
        if (!(value instanceof Instance texture)) {
            return new MeshData(List.of(), 1, Set.of());
        }
        Call inputs = evaluator.call(texture, stage);
        float resolution = inputs.constant("resolution");
        if (!(resolution >= 1 && resolution <= MAX_RESOLUTION)) {
            throw Fault.value("expected 1 to " + MAX_RESOLUTION + ", but found " + (long) resolution + ".")
                    .atInput(texture.name(), "resolution");
        }
        List<List<Instance>> tiles = Instance.listed(inputs.value("tiles")).stream()
                .map(tile -> tile.kind() == Kind.MESH
                        ? List.of(tile)
                        : Instance.listed(evaluator.input(tile, "meshes", stage)))
                .toList();
        if (tiles.stream().mapToInt(List::size).sum() > MAX_UNWRAPPED) {
            throw new Fault("too-large", "a mesh data texture holds at most " + MAX_UNWRAPPED + " meshes.")
                    .atInput(texture.name(), "tiles");
        }
        return new MeshData(
                tiles.stream()
                        .map(tile ->
                                tile.stream().map(mesh -> moving(mesh, stage)).toList())
                        .toList(),
                (int) resolution,
                Stream.of("position", "normal", "velocity", "uv")
                        .filter(it -> it.equals("position") || inputs.constant(it) != 0)
                        .collect(Collectors.toSet()));
    }

    PlacedModel ofMesh(Instance mesh, Stage stage) {
        return underWay.following(
                mesh,
                () -> evaluator
                        .call(mesh, stage)
                        .model("source")
                        .placedBy(new Placements(evaluator).worldFromObject(mesh, stage)));
    }
}
