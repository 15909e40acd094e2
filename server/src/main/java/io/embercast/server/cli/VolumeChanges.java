package io.embercast.server.cli;

import io.embercast.engine.recipes.ToolFormulas;
import io.embercast.graph.compile.EachFormulas;
import io.embercast.graph.plan.GridResource;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.tools.Combine;
import io.embercast.vdb.tools.Fill;
import io.embercast.vdb.tools.Filters;
import io.embercast.vdb.tools.LevelSets;
import io.embercast.vdb.tools.Prune;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The tools that change one grid of voxels. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class VolumeChanges extends VolumeTool.OnFile {
    abstract Grid change(Grid grid, Work work);

    @Override
    void run(Work work) {
        VolumeInput input = VolumeInput.open(in);
        String name = input.nameFor(gridName, GridResource.Role.MAIN);
        writeInPlaceOf(input, name, change(input.grid(name), work), work);
    }

    @Command(name = "fog", description = "Fills a level set with fog.")
    static final class ToFog extends VolumeChanges {
        @Option(
                names = "--softness",
                paramLabel = "DEPTH",
                description = "Over which the density rises to 1. Default: the band's.")
        private double softness;

        @Override
        Grid change(Grid grid, Work work) {
            Grid fog = LevelSets.toFog(grid, softness, work);
            return fog.name().equals("surface") ? fog.withName("density") : fog;
        }
    }

    @Command(
            name = "level-set",
            description = "Makes true distances to the surface of fog, or of a level set that has lost them.")
    static final class ToLevelSet extends VolumeChanges {
        @Option(names = "--half-width", paramLabel = "VOXELS", description = "Of the narrow band. Default: 3.")
        private double halfWidth = LevelSets.USUAL_HALF_WIDTH;

        @Override
        Grid change(Grid grid, Work work) {
            return LevelSets.rebuild(grid, output.isoValueOf(grid), halfWidth, work);
        }
    }

    @Command(name = "flood", description = "Gives the inactive values inside a closed narrow band their sign.")
    static final class Flood extends VolumeChanges {
        @Override
        Grid change(Grid grid, Work work) {
            return Fill.signedFlood(grid, work);
        }
    }

    @Command(name = "fill", description = "Gives a box of voxels one value. For a new grid, IN is -.")
    static final class FillBox extends VolumeChanges {
        @Option(
                names = "--min",
                required = true,
                paramLabel = Triples.LABEL,
                converter = Triples.class,
                description = "The first voxel.")
        private Vec3 min;

        @Option(
                names = "--max",
                required = true,
                paramLabel = Triples.LABEL,
                converter = Triples.class,
                description = "The last voxel.")
        private Vec3 max;

        @Option(names = "--value", split = ",", paramLabel = "VALUE", description = "A number or a vector. Default: 1.")
        private double[] value = {1};

        @Option(names = "--inactive", description = "Leaves the voxels of the box inactive.")
        private boolean isInactive;

        @Override
        void run(Work work) {
            if (in.toString().equals("-")) {
                Tree empty = new Tree((value.length == 1 ? ValueType.FLOAT : ValueType.VEC3_FLOAT).of(0));
                write(
                        change(
                                new Grid(
                                        value.length == 1 ? "density" : "vectors",
                                        empty,
                                        Transform.IDENTITY,
                                        GridClass.UNKNOWN),
                                work),
                        work);
            } else {
                super.run(work);
            }
        }

        @Override
        Grid change(Grid grid, Work work) {
            return Fill.box(
                    grid,
                    CoordBox.between(Coord.nearest(min), Coord.nearest(max)),
                    grid.valueType().of(value),
                    !isInactive,
                    work);
        }
    }

    @Command(name = "map", description = "Gives a grid new values from a formula, or a new background.")
    static final class MapValues extends VolumeChanges {
        @Option(
                names = "--formula",
                paramLabel = "FORMULA",
                description = "A number or a vec3, of each.value, each.vector and each.position.")
        private @Nullable String formula;

        @Option(names = "--voxels", paramLabel = "WHICH", description = "active, inactive or all. Default: active.")
        private ToolFormulas.Voxels changed = ToolFormulas.Voxels.ACTIVE;

        @Option(names = "--background", split = ",", paramLabel = "VALUE", description = "A number or a vector.")
        private double[] background = {};

        @Override
        Grid change(Grid grid, Work work) {
            if (formula == null && background.length == 0) {
                throw new ParameterException(spec.commandLine(), "Give --formula or --background.");
            }
            Grid mapped = formula == null
                    ? grid
                    : ToolFormulas.map(EachFormulas.compile(formula), grid, Optional.empty(), changed, work);
            return background.length == 0
                    ? mapped
                    : Combine.withBackground(mapped, mapped.valueType().of(background), work);
        }
    }

    @Command(name = "prune", description = "Puts tiles in place of nodes whose values are nearly equal.")
    static final class PruneTree extends VolumeChanges {
        @Option(names = "--tolerance", paramLabel = "VALUE", description = "Default: 0.")
        private double tolerance;

        @Override
        Grid change(Grid grid, Work work) {
            return Prune.within(tolerance, grid, work);
        }
    }

    @Command(name = "gradient", description = "Makes a vector grid of how a number changes for each world unit.")
    static final class Gradient extends VolumeChanges {
        @Override
        Grid change(Grid grid, Work work) {
            return Filters.gradient(grid, work).withName("gradient");
        }
    }

    @Command(name = "dilate", description = "Grows a level set or fog by whole voxels.")
    static final class Dilate extends VolumeChanges {
        @Option(names = "--voxels", paramLabel = "N", description = "Default: 1.")
        private int voxels = 1;

        @Override
        Grid change(Grid grid, Work work) {
            return Filters.dilate(grid, voxels, work);
        }
    }

    @Command(name = "erode", description = "Shrinks a level set or fog by whole voxels.")
    static final class Erode extends VolumeChanges {
        @Option(names = "--voxels", paramLabel = "N", description = "Default: 1.")
        private int voxels = 1;

        @Override
        Grid change(Grid grid, Work work) {
            return Filters.erode(grid, voxels, work);
        }
    }

    @Command(name = "offset", description = "Moves a level set's surface outwards.")
    static final class Offset extends VolumeChanges {
        @Option(
                names = "--distance",
                required = true,
                paramLabel = "SIZE",
                description = "In world units. Below 0, inwards.")
        private double distance;

        @Override
        Grid change(Grid grid, Work work) {
            return LevelSets.offset(grid, distance, work);
        }
    }

    @Command(name = "smooth", description = "Rounds a level set, or blurs fog.")
    static final class Smooth extends VolumeChanges {
        @Option(names = "--radius", paramLabel = "VOXELS", description = "Default: 1.")
        private int radius = 1;

        @Option(names = "--iterations", paramLabel = "N", description = "Four come close to a Gaussian. Default: 1.")
        private int iterations = 1;

        @Override
        Grid change(Grid grid, Work work) {
            return Filters.smooth(grid, radius, iterations, work);
        }
    }
}
