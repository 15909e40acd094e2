package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.plan.VolumePlan;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.List;

/** The volume, and the sources of grids. */
final class VolumeNodes {
    private static final int MAX_RESOLUTION = 512;

    static final List<NodeType> ALL = List.of(
            node(Kind.VOLUME, "volume", "Smoke, cloud, fire or a level set's surface, from a grid of voxels.")
                    .input("source", PortType.GRID, "=fogSphere()", "A volume asset, a sequence or a fog shape.")
                    .input("grid", PortType.TEXT, "\"\"", "By default density, or else the first grid of numbers.")
                    .input("density", PortType.FLOAT, "=volume.density", "It holds wherever the source is not empty.")
                    .input("absorption", PortType.COLOR, "0", "For a metre at a density of 1.")
                    .input("scattering", PortType.COLOR, "1", "For a metre at a density of 1.")
                    .input("color", PortType.COLOR, "1", "Tints scattered light, or a surface. It may vary by place.")
                    .input("emission", PortType.COLOR, "0", "Radiance for a metre at a density of 1, or of a surface.")
                    .input(
                            "glow",
                            PortType.COLOR,
                            "0",
                            "Radiance for a metre at any density, as in fire(volume.flame).")
                    .number("anisotropy", 0, "Above 0, light scatters forwards, as in clouds; below, back.")
                    .range(-0.9, 0.9)
                    .number("multipleScattering", 0, "Light that has bounced inside. At 1, thick white fog is white.")
                    .range(0, 1)
                    .number("gradientShading", 0, "How far steep changes of density are lit as surfaces.")
                    .range(0, 1)
                    .choice("form", VolumePlan.Form.class, "By default a level set is a surface, and the rest is fog.")
                    .number("isoValue", 0, "The grid's value at the surface.")
                    .number("roughness", 0.45, "Of a surface.")
                    .range(0, 1)
                    .choice("upAxis", List.of("y", "z"), "The axis that points up in the source.")
                    .whole("detail", 1, "1, 2 or 4: formulas are worked out on voxels this many times as fine.")
                    .range(1, 4)
                    .constant()
                    .number("step", 1, "Voxels between the samples of a ray.")
                    .range(0.25, 4)
                    .with(VolumeNodes::otherGrids)
                    .choice("debug", VolumePlan.DebugView.class, "The tree's nodes, a slice, or steps for each pixel.")
                    .choice("sliceAxis", VolumePlan.Axis.class, "The grid's axis that the slice lies across.")
                    .number("slice", 0.5, "Where the slice lies, from 0 to 1.")
                    .range(0, 1)
                    .with(SceneNodes::placed)
                    .assembled(),
            function("grid", "One grid of an asset or of a volume, by name, and moved if need be.")
                    .with(GridNodes::reading)
                    .input("name", PortType.TEXT, "\"\"", "Without one, each use looks for its usual names.")
                    .vec3("position", 0, 0, 0, "")
                    .input("rotation", PortType.ROTATION, "[0, 0, 0]", "")
                    .vec3("scale", 1, 1, 1, "")
                    .gives(VolumeNodes::grid),
            function("sequence", "Says how an asset of numbered volumes plays. Without it, 24 frames a second, looped.")
                    .optional("source", PortType.ASSET, "")
                    .number("fps", PlacedGrid.USUAL_FRAMES_PER_SECOND, "Frames a second. 0 holds the first.")
                    .range(0, 60)
                    .constant()
                    .number("start", 0, "The time of its first frame, in seconds.")
                    .constant()
                    .flag("loop", true, "Whether it starts again, or holds its last frame.")
                    .constant()
                    .gives(VolumeNodes::sequence),
            function("fogSphere", "A grid of fog in a sphere.")
                    .number("radius", 1, "")
                    .constant()
                    .with(VolumeNodes::voxels)
                    .gives(call -> fog(call, GridResource.Shape.SPHERE, "radius", "2 * radius")),
            function("fogBox", "A grid of fog in a box.")
                    .vec3("size", 2, 2, 2, "")
                    .constant()
                    .with(VolumeNodes::voxels)
                    .gives(call -> fog(call, GridResource.Shape.BOX, "size", "max(size.x, max(size.y, size.z))")),
            function("fogTorus", "A grid of fog in a level ring.")
                    .number("radius", 1, "From the centre to the middle of the tube.")
                    .constant()
                    .number("tubeRadius", 0.35, "")
                    .constant()
                    .with(VolumeNodes::voxels)
                    .gives(call -> fog(
                            call, GridResource.Shape.TORUS, "vec2(radius, tubeRadius)", "2 * (radius + tubeRadius)")),
            function("fogOctahedron", "A grid of fog in an octahedron.")
                    .number("radius", 1, "From the centre to a corner.")
                    .constant()
                    .with(VolumeNodes::voxels)
                    .gives(call -> fog(call, GridResource.Shape.OCTAHEDRON, "radius", "2 * radius")));

    private VolumeNodes() {}

    private static Definition otherGrids(Definition volume) {
        for (GridResource.Role role : GridResource.Role.values()) {
            if (role != GridResource.Role.MAIN) {
                String about = "The grid behind volume." + role.word() + ", if it has none of the usual names.";
                volume.input(role.input(), PortType.TEXT, "\"\"", about);
            }
        }
        return volume;
    }

    private static Definition voxels(Definition shape) {
        return shape.number("softness", 0.1, "The depth, in metres, over which the density rises from 0 to 1.")
                .constant()
                .whole("resolution", 64, "Voxels along the longest side, up to " + MAX_RESOLUTION + ".")
                .range(8, 256)
                .constant();
    }

    private static Value grid(Call call) {
        PlacedGrid grid = call.grid("grid");
        for (GridResource.Role role : GridResource.Role.values()) {
            grid = grid.naming(role, call.text("name"));
        }
        return grid.placedBy(call.compute("transform(position, rotation, scale)"));
    }

    private static Value sequence(Call call) {
        if (!(call.value("source") instanceof Value.Asset asset)) {
            return call.formula("fogSphere()");
        }
        return PlacedGrid.of(new GridResource.Stored(
                asset.name(), call.constant("fps"), call.constant("start"), call.constant("loop") != 0));
    }

    private static Value fog(Call call, GridResource.Shape shape, String lengthsFormula, String longestSide) {
        List<Float> lengths = new ArrayList<>();
        for (float length : Tape.evaluate(call.compute(lengthsFormula))) {
            if (!(length >= 1e-6 && length <= 1e9)) {
                throw Fault.value("a fog shape's lengths must be above 0, but one is " + length + ".");
            }
            lengths.add(length);
        }
        float resolution = call.constant("resolution");
        if (!(resolution >= 1 && resolution <= MAX_RESOLUTION)) {
            throw Fault.value(
                    "expected a resolution of 1 to " + MAX_RESOLUTION + ", but found " + (long) resolution + ".");
        }
        float voxelSize = Tape.evaluate(call.compute(longestSide))[0] / resolution;
        float softness = call.constant("softness");
        return PlacedGrid.of(
                new GridResource.Shaped(shape, lengths, softness > 0 ? Math.min(softness, 1e9f) : 0, voxelSize));
    }
}
