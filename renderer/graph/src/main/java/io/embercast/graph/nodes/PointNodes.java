package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static io.embercast.graph.nodes.Definition.node;
import static io.embercast.graph.nodes.VolumeToolNodes.grid;
import static io.embercast.graph.nodes.VolumeToolNodes.tool;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.PointResource;
import io.embercast.graph.plan.Recipe.Tool;
import java.util.List;
import java.util.Set;

/** The tools for point grids, and the ways in which particles read them. */
final class PointNodes {
    static final List<NodeType> ALL = List.of(
            tool(Tool.SCATTER_POINTS, "Points strewn through a volume.")
                    .with(grid("grid", "=levelSetSphere()"))
                    .whole("count", 10000, "")
                    .choice(
                            "region",
                            List.of("inside", "active", "leaves"),
                            "Inside a level set or by fog's density; or evenly in the active voxels, or in all leaves.")
                    .whole("seed", 0, "")
                    .makes(),
            tool(Tool.MESH_POINTS, "A point at each vertex of a model.")
                    .with(VolumeToolNodes::model)
                    .makes(),
            tool(
                            Tool.PARTICLE_POINTS,
                            "A point for each particle that a system has at one time, with v, Cd, pscale and more.")
                    .wire("source", Set.of(Kind.PARTICLE_SYSTEM), "It is run apart, with no input. It needs no output.")
                    .number("at", 1, "Seconds.")
                    .makes(),
            tool(Tool.SELECT_POINTS, "The points of a group for which a condition holds.")
                    .with(PointNodes::points)
                    .input(
                            "condition",
                            PortType.BOOL,
                            "=each.index >= 0",
                            "Of each.position, each.index, each.value and each.vector.")
                    .with(PointNodes::reading)
                    .input("group", PortType.TEXT, "\"\"", "By default, all points.")
                    .makes(),
            tool(Tool.SET_POINT_ATTRIBUTE, "Points with an attribute from a formula.")
                    .with(PointNodes::points)
                    .input("name", PortType.TEXT, "\"Cd\"", "Cd is the colour, v the velocity and pscale the radius.")
                    .input("value", PortType.ANY, "=each.position", "A number or a vec3.")
                    .with(PointNodes::reading)
                    .makes(),
            tool(Tool.MOVE_POINTS, "Points at new positions.")
                    .with(PointNodes::points)
                    .input("position", PortType.VEC3, "=each.position", "")
                    .with(PointNodes::reading)
                    .makes(),
            tool(Tool.ADVECT_POINTS, "Points that a velocity grid has carried for a while.")
                    .with(PointNodes::points)
                    .input("velocity", PortType.GRID, "=gridGradient()", "")
                    .number("seconds", 1, "")
                    .whole("steps", 10, "")
                    .whole("order", 4, "Of the Runge–Kutta method, from 1 to 4.")
                    .range(1, 4)
                    .makes(),
            tool(Tool.POINTS_TO_FOG, "Fog from a soft ball around each point.")
                    .with(PointNodes::points)
                    .number("radius", 0, "0 takes each point's pscale, or else the width of the points' voxels.")
                    .number("voxelSize", 0, "0 takes half the mean radius.")
                    .number("density", 1, "At the centre of a ball.")
                    .makes(),
            function("samplePoints", "An attribute of one point. Its w is 0 if there is no such point or attribute.")
                    .with(PointNodes::points)
                    .number("index", 0, "From 0.")
                    .input("attribute", PortType.TEXT, "\"P\"", "P and v are given in the world.")
                    .flag("loop", false, "Whether the first point follows the last.")
                    .computes(PointNodes::sample),
            node(
                            Kind.INITIALIZE,
                            "shapePoints",
                            "Born at one point after another, with its v, Cd and pscale if it has them.")
                    .with(PointNodes::points)
                    .flag("loop", true, "Without it, none is born after the last point.")
                    .let("spot", "samplePoints(points, particle.index, 'P', loop)")
                    .let("v", "samplePoints(points, particle.index, 'v', loop)")
                    .let("tint", "samplePoints(points, particle.index, 'Cd', loop)")
                    .let("radius", "samplePoints(points, particle.index, 'pscale', loop)")
                    .sets(Attribute.POSITION, "(inverse(particle.toWorld) * vec4(spot.xyz, 1)).xyz")
                    .adds(Attribute.VELOCITY, "(inverse(particle.toWorld) * vec4(v.xyz, 0)).xyz")
                    .sets(Attribute.COLOR, "tint.w > 0 ? tint : particle.color")
                    .sets(Attribute.SIZE, "radius.w > 0 ? 2 * radius.x : particle.size")
                    .sets(Attribute.KILLED, "spot.w == 0")
                    .block());

    private PointNodes() {}

    private static Definition points(Definition tool) {
        return tool.input(
                "points",
                PortType.GRID,
                "=scatterPoints()",
                "A volume asset with a point grid, or what a tool for points gives.");
    }

    private static Definition reading(Definition tool) {
        return tool.input("attribute", PortType.TEXT, "\"\"", "The one behind each.value and each.vector.");
    }

    private static Expr sample(Call call) {
        PlacedGrid grid = call.grid("points");
        String attribute = call.text("attribute");
        Expr stored = new PointResource(Recipes.pointsOf(grid), attribute).at(call.expr("index"), call.expr("loop"));
        return switch (attribute) {
            case "P" -> Expr.join(Matrices.transformPoint(grid.worldFromGrid(), stored.xyz()), stored.pick(3));
            case "v" -> Expr.join(Matrices.transformVector(grid.worldFromGrid(), stored.xyz()), stored.pick(3));
            default -> stored;
        };
    }
}
