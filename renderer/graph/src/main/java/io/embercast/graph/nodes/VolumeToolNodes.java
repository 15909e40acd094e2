package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.plan.Recipe.Tool;
import java.util.List;
import java.util.function.UnaryOperator;

/** The tools that make, combine and change grids. Each runs once for its settings, and not in every frame. */
final class VolumeToolNodes {
    private static final String LEVEL_SET = "=levelSetSphere()";
    private static final String FOG = "=fogSphere()";

    static final List<NodeType> ALL = List.of(
            tool(Tool.LEVEL_SET_SPHERE, "The level set of a sphere.")
                    .number("radius", 1, "")
                    .with(VolumeToolNodes::shape)
                    .makes(),
            tool(Tool.LEVEL_SET_BOX, "The level set of a box.")
                    .vec3("size", 1.5, 1.5, 1.5, "")
                    .with(VolumeToolNodes::shape)
                    .makes(),
            tool(Tool.LEVEL_SET_TORUS, "The level set of a level ring.")
                    .number("radius", 1, "From the centre to the middle of the tube.")
                    .number("tubeRadius", 0.35, "")
                    .with(VolumeToolNodes::shape)
                    .makes(),
            tool(
                            Tool.MESH_TO_LEVEL_SET,
                            "The level set of a model. Holes are closed, and parts that overlap are joined.")
                    .with(VolumeToolNodes::model)
                    .whole("resolution", 96, "Voxels along the longest side.")
                    .range(16, 256)
                    .number("voxelSize", 0, "Above 0, it is used in place of the resolution.")
                    .number("thickness", 0, "Metres added, half to each side of every face. A sheet needs some.")
                    .with(VolumeToolNodes::band)
                    .makes(),
            tool(Tool.GRID_TO_LEVEL_SET, "True distances to where a grid has a value.")
                    .with(grid("grid", FOG))
                    .number("isoValue", 0.5, "Use 0 to mend a level set after mapGrid.")
                    .with(VolumeToolNodes::band)
                    .makes(),
            tool(Tool.LEVEL_SET_TO_FOG, "Fog that fills a level set.")
                    .with(grid("grid", LEVEL_SET))
                    .number("softness", 0, "The depth over which the density rises to 1. By default, the band's.")
                    .makes(),
            tool(Tool.GRID_TO_MESH, "The surface of a level set or of fog, as a model.")
                    .with(grid("grid", LEVEL_SET))
                    .number("adaptivity", 0, "Higher gives flat parts fewer, larger faces.")
                    .range(0, 1)
                    .optional(
                            "isoValue",
                            PortType.FLOAT,
                            "By default 0 for a level set, and half the greatest value of fog.")
                    .makes(),
            tool(Tool.FLOOD_FILL, "A level set from a closed narrow band whose inside has lost its sign.")
                    .with(grid("grid", LEVEL_SET))
                    .makes(),
            tool(Tool.FILL_GRID, "A grid in which a box of voxels has one value.")
                    .with(grid("grid", FOG))
                    .vec3("min", 0, 0, 0, "The first voxel.")
                    .vec3("max", 31, 31, 31, "The last voxel.")
                    .vec3("value", 1, 1, 1, "A grid of numbers takes the first.")
                    .flag("active", true, "")
                    .makes(),
            csg(Tool.CSG_UNION, "What is in either of two level sets."),
            csg(Tool.CSG_INTERSECTION, "What is in both of two level sets."),
            csg(Tool.CSG_DIFFERENCE, "What is in the first level set and not in the second."),
            tool(Tool.COMBINE_GRIDS, "Two grids, voxel by voxel. The second is resampled if its voxels differ.")
                    .with(grid("a", FOG))
                    .with(grid("b", "=fogTorus()"))
                    .choice("operation", List.of("max", "min", "sum", "multiply"), "")
                    .makes(),
            tool(Tool.MAP_GRID, "A grid whose values come from a formula.")
                    .with(grid("grid", FOG))
                    .input(
                            "value",
                            PortType.ANY,
                            "=each.value",
                            "A number or a vec3, of each.value, each.vector and each.position.")
                    .optional("other", PortType.GRID, "A second grid, behind each.other and each.otherVector.")
                    .choice("voxels", List.of("active", "inactive", "all"), "Those that change.")
                    .makes(),
            tool(Tool.PRUNE_GRID, "A grid with tiles in place of nodes whose values are nearly equal.")
                    .with(grid("grid", FOG))
                    .number("tolerance", 0, "")
                    .makes(),
            tool(Tool.RESAMPLE_GRID, "A grid, where it stands, on new voxels along the world's axes.")
                    .with(grid("grid", FOG))
                    .number("voxelSize", 0, "0 keeps their size.")
                    .choice("sampler", List.of("trilinear", "point", "quadratic"), "")
                    .optional("match", PortType.GRID, "A grid whose voxels it takes instead.")
                    .makes(),
            tool(Tool.GRID_GRADIENT, "A vector grid of how a grid's number changes for each metre.")
                    .with(grid("grid", LEVEL_SET))
                    .makes(),
            morph(Tool.DILATE_GRID, "A level set or fog that has grown."),
            morph(Tool.ERODE_GRID, "A level set or fog that has shrunk."),
            tool(Tool.OFFSET_LEVEL_SET, "A level set whose surface has moved outwards.")
                    .with(grid("grid", LEVEL_SET))
                    .number("distance", 0.1, "In metres. Below 0, inwards.")
                    .makes(),
            tool(Tool.SMOOTH_GRID, "A level set with rounded edges, or blurred fog.")
                    .with(grid("grid", FOG))
                    .whole("radius", 1, "In voxels.")
                    .range(0, 8)
                    .whole("iterations", 1, "Four come close to a Gaussian.")
                    .range(0, 8)
                    .makes());

    private VolumeToolNodes() {}

    static Definition tool(Tool tool, String summary) {
        return function(tool.word(), summary);
    }

    static UnaryOperator<Definition> grid(String input, String fallback) {
        return tool -> tool.input(input, PortType.GRID, fallback, "");
    }

    static Definition model(Definition tool) {
        return tool.input("model", PortType.MODEL, "=torusMesh()", "A mesh, a model asset, a clip or a shape.")
                .number("at", 0, "The time of its pose, in seconds.");
    }

    private static Definition shape(Definition tool) {
        return tool.vec3("center", 0, 0, 0, "")
                .number("voxelSize", 0.04, "")
                .with(VolumeToolNodes::band)
                .optional("match", PortType.GRID, "A grid whose voxel size it takes instead.");
    }

    private static Definition band(Definition tool) {
        return tool.number("halfWidth", 3, "Of the narrow band, in voxels.");
    }

    private static NodeType csg(Tool tool, String summary) {
        return tool(tool, summary)
                .with(grid("a", LEVEL_SET))
                .input("b", PortType.GRID, "=levelSetBox()", "It is resampled if its voxels differ from a's.")
                .makes();
    }

    private static NodeType morph(Tool tool, String summary) {
        return tool(tool, summary)
                .with(grid("grid", LEVEL_SET))
                .whole("voxels", 1, "")
                .range(0, 16)
                .makes();
    }
}
