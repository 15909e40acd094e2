package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.ModelResource;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The sources of models. */
final class ModelNodes {
    private static final int MAX_SEGMENTS = 512;

    static final List<NodeType> ALL = List.of(
            function("clip", "Says which animation of a model asset plays, and how. Without it, the first, looped.")
                    .optional("source", PortType.ASSET, "")
                    .input("name", PortType.TEXT, "\"\"", "By default the first. \"*\" plays all at once.")
                    .number("speed", 1, "0 holds the first pose, and below 0 it plays backwards.")
                    .range(-2, 4)
                    .constant()
                    .number("start", 0, "The time at which it begins, in seconds.")
                    .constant()
                    .flag("loop", true, "Whether it starts again, or holds its last pose.")
                    .constant()
                    .gives(ModelNodes::clip),
            function("planeMesh", "A level rectangle that faces up.")
                    .input("size", PortType.VEC2, "[1, 1]", "Along X and Z.")
                    .constant()
                    .with(segments(1, "Along each side."))
                    .gives(call -> shape(call, ModelResource.Shape.PLANE, "size")),
            function("boxMesh", "A box. Each face has the whole of the UV square.")
                    .vec3("size", 1, 1, 1, "")
                    .constant()
                    .with(segments(1, "Along each edge."))
                    .gives(call -> shape(call, ModelResource.Shape.BOX, "size")),
            function("sphereMesh", "A sphere.")
                    .number("radius", 0.5, "")
                    .constant()
                    .with(segments(48, "Around the equator."))
                    .gives(call -> shape(call, ModelResource.Shape.SPHERE, "radius")),
            function("cylinderMesh", "An upright cylinder or cone, closed at its ends.")
                    .number("radius", 0.5, "")
                    .constant()
                    .number("height", 1, "")
                    .constant()
                    .number("taper", 0, "How much narrower the top is. 1 makes a cone.")
                    .range(0, 1)
                    .constant()
                    .with(segments(48, "Around it."))
                    .gives(call ->
                            shape(call, ModelResource.Shape.CYLINDER, "vec3(radius, radius * (1 - taper), height)")),
            function("torusMesh", "A level ring.")
                    .number("radius", 0.5, "From the centre to the middle of the tube.")
                    .constant()
                    .number("tubeRadius", 0.2, "")
                    .constant()
                    .with(segments(48, "Around the ring."))
                    .gives(call -> shape(call, ModelResource.Shape.TORUS, "vec2(radius, tubeRadius)")),
            function("polylineMesh", "A tube through points. U runs along it, and V around it.")
                    .input("points", PortType.ARRAY, "[[0, 0, 0], [0, 1, 0]]", "It is a loop if it ends at its start.")
                    .constant()
                    .number("radius", 0.02, "")
                    .constant()
                    .with(segments(12, "Around the tube."))
                    .gives(ModelNodes::polyline));

    private ModelNodes() {}

    private static UnaryOperator<Definition> segments(int usual, String about) {
        return shape -> shape.whole("segments", usual, about).range(1, 128).constant();
    }

    private static Value clip(Call call) {
        if (!(call.value("source") instanceof Value.Asset asset)) {
            return call.formula("sphereMesh()");
        }
        float speed = call.constant("speed");
        float start = call.constant("start");
        if (!Float.isFinite(speed + start)) {
            throw Fault.value("a clip's speed and start must be finite numbers.");
        }
        return PlacedModel.of(
                new ModelResource.Stored(asset.name(), call.text("name"), speed, start, call.constant("loop") != 0));
    }

    private static Value polyline(Call call) {
        List<Float> lengths = lengths(call.expr("radius"));
        List<Expr> points = ((Value.Array) call.value("points")).items();
        if (points.size() < 2 || points.get(0).width() != 3) {
            throw Fault.value("expected 2 to 1024 points, as in [[0, 0, 0], [0, 1, 0]].");
        }
        for (Expr point : points) {
            for (float coordinate : Tape.evaluate(point)) {
                if (!(Math.abs(coordinate) <= 1e9)) {
                    throw Fault.value("a polyline's points must be finite, but one has " + coordinate + ".");
                }
                lengths.add(coordinate);
            }
        }
        return shape(call, ModelResource.Shape.POLYLINE, lengths);
    }

    private static Value shape(Call call, ModelResource.Shape shape, String lengthsFormula) {
        return shape(call, shape, lengths(call.compute(lengthsFormula)));
    }

    private static Value shape(Call call, ModelResource.Shape shape, List<Float> lengths) {
        float segments = call.constant("segments");
        if (!(segments >= 1 && segments <= MAX_SEGMENTS)) {
            throw Fault.value("expected 1 to " + MAX_SEGMENTS + " segments, but found " + (long) segments + ".");
        }
        return PlacedModel.of(new ModelResource.Shaped(shape, List.copyOf(lengths), (int) segments));
    }

    private static List<Float> lengths(Expr vector) {
        List<Float> lengths = new ArrayList<>();
        for (float length : Tape.evaluate(vector)) {
            if (!(length >= 0 && length <= 1e9)) {
                throw Fault.value("a shape's lengths cannot be below 0, but one is " + length + ".");
            }
            lengths.add(length);
        }
        return lengths;
    }
}
