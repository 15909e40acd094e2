package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.plan.Attribute;
import java.util.List;
import java.util.function.UnaryOperator;

/** The blocks that say where particles are born. Each spreads them evenly, by length, area or volume. */
final class ShapeBlocks {
    private static final int IMAGE_TRIES = 12;

    static final List<NodeType> ALL = List.of(
            shape("shapePoint", "Born at one point. The speed is in a random direction.")
                    .with(placed("vec3(0)", "randomDirection()"))
                    .block(),
            shape("shapeLine", "Born along a line. The speed is away from it.")
                    .vec3("from", -0.5, 0, 0, "")
                    .vec3("to", 0.5, 0, 0, "")
                    .with(placed("mix(from, to, random())", "normalize(cross(to - from, randomDirection()))"))
                    .block(),
            solid("shapeCircle", "Born in a level disc, or on its rim.")
                    .number("radius", 1, "")
                    .let("outward", "randomOnCircle()")
                    .with(placed("outward * radius * (surface ? 1 : sqrt(random()))", "outward"))
                    .block(),
            solid("shapeSphere", "Born in a sphere, or on it.")
                    .number("radius", 1, "")
                    .let("outward", "randomDirection()")
                    .with(placed("outward * radius * (surface ? 1 : pow(random(), 1 / 3))", "outward"))
                    .block(),
            solid("shapeBox", "Born in a box, or on its faces.")
                    .vec3("size", 1, 1, 1, "")
                    .let("inside", "randomBetween(vec3(-1), vec3(1))")
                    .let("areas", "abs(size.yzx * size.zxy)")
                    .let("lot", "random() * dot(areas, vec3(1))")
                    .let(
                            "face",
                            "lot < areas.x ? vec3(1, 0, 0) : lot < areas.x + areas.y ? vec3(0, 1, 0) : vec3(0, 0, 1)")
                    .let("side", "face * (2 * step(0, inside) - 1)")
                    .with(placed(
                            "(surface ? inside * (1 - face) + side : inside) * size / 2",
                            "surface ? side : normalize(inside * size)"))
                    .block(),
            solid(
                            "shapeCone",
                            "Born in a cone that opens upwards from its tip, or on its side. The speed is from the tip.")
                    .number("radius", 0.5, "At the open end.")
                    .number("height", 1, "")
                    .let("ray", "randomOnCircle() * radius * (surface ? 1 : sqrt(random())) + vec3(0, height, 0)")
                    .with(placed("ray * pow(random(), surface ? 1 / 2 : 1 / 3)", "normalize(ray)"))
                    .block(),
            solid("shapeCylinder", "Born in an upright cylinder, or on its side.")
                    .number("radius", 0.5, "")
                    .number("height", 1, "")
                    .let("outward", "randomOnCircle()")
                    .let("level", "vec3(0, (random() - 0.5) * height, 0)")
                    .with(placed("outward * radius * (surface ? 1 : sqrt(random())) + level", "outward"))
                    .block(),
            solid("shapeTorus", "Born in a level ring, or on it.")
                    .number("radius", 1, "From the centre to the middle of the tube.")
                    .number("tubeRadius", 0.2, "")
                    .let("around", "randomOnCircle()")
                    .let("across", "randomOnCircle()")
                    .let("reach", "tubeRadius * (surface ? 1 : sqrt(random()))")
                    // The outer side is longer than the inner, so some of the inner side's points cross over to it.
                    .let("side", "random() * radius < -across.x * reach ? -across.x : across.x")
                    .let("outward", "around * side + vec3(0, across.z, 0)")
                    .with(placed("around * radius + outward * reach", "outward"))
                    .block(),
            shape("shapeGrid", "Born on the points of a grid, one after another: along X, then Y, then Z.")
                    .vec3("counts", 10, 1, 10, "Points along each axis.")
                    .vec3("size", 2, 2, 2, "From the first point to the last.")
                    .let("n", "max(round(counts), 1)")
                    .let("rows", "floor((particle.index + 0.5) / vec3(1, n.x, n.x * n.y))")
                    .let("cell", "rows - n * floor((rows + 0.5) / n)")
                    .with(placed("(cell - (n - 1) / 2) / max(n - 1, 1) * size", "vec3(0, 1, 0)"))
                    .block(),
            shape("shapeImage", "Born on an upright image where it is not clear, with its colour there.")
                    .optional("image", PortType.ASSET, "")
                    .input("size", PortType.VEC2, "[2, 2]", "Its width and height.")
                    .with(ShapeBlocks::pickFromImage)
                    .with(placed("vec3((uv.xy - 0.5) * size, 0)", "vec3(0, 0, 1)"))
                    .sets(Attribute.COLOR, "vec4(texture(image, uv.xy, 'clamp').rgb, 1)")
                    .sets(Attribute.KILLED, "uv.z == 0")
                    .block());

    private ShapeBlocks() {}

    private static Definition shape(String name, String summary) {
        return node(Kind.INITIALIZE, name, summary).vec3("center", 0, 0, 0, "");
    }

    private static Definition solid(String name, String summary) {
        return shape(name, summary).flag("surface", false, "On the surface, in place of inside.");
    }

    private static UnaryOperator<Definition> placed(String point, String direction) {
        return shape -> shape.input("rotation", PortType.ROTATION, "[0, 0, 0]", "Turns the shape about its centre.")
                .number("speed", 0, "Metres a second, outwards, added to the velocity.")
                .sets(Attribute.POSITION, "center + rotate(" + point + ", rotation)")
                .adds(Attribute.VELOCITY, "rotate(" + direction + ", rotation) * speed");
    }

    /** Rejection sampling. {@code uv.z} is 0 when every try fell on a clear spot; that particle is not born. */
    private static Definition pickFromImage(Definition shape) {
        String best = "vec3(0)";
        for (int i = 0; i < IMAGE_TRIES; i++) {
            String spot = "spot" + i;
            shape.let(spot, "vec2(random(), random())");
            shape.let(
                    "best" + i,
                    "random() < texture(image, %s, 'clamp').a ? vec3(%s, 1) : %s".formatted(spot, spot, best));
            best = "best" + i;
        }
        return shape.let("uv", best);
    }
}
