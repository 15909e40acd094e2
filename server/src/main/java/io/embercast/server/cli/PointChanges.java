package io.embercast.server.cli;

import io.embercast.engine.recipes.ToolFormulas;
import io.embercast.graph.compile.EachFormulas;
import io.embercast.graph.plan.EachFormula;
import io.embercast.graph.plan.GridResource;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Work;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import io.embercast.vdb.tools.Advection;
import io.embercast.vdb.tools.PointsToFog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The tools that change a point grid. */
abstract class PointChanges extends VolumeTool.OnFile {
    private static final String ABOUT_FORMULA =
            "Of each.position, each.index, and each.value and each.vector from --attribute.";

    abstract AnyGrid change(PointGrid points, Work work);

    @Override
    void run(Work work) {
        VolumeInput input = VolumeInput.open(in);
        String name = input.nameOfPoints(gridName);
        writeInPlaceOf(input, name, change(input.file().readPoints(name), work), work);
    }

    /** How points become fog. */
    static final class Balls {
        @Option(
                names = "--radius",
                paramLabel = "SIZE",
                description = "Default: each point's pscale, or the width of the points' voxels.")
        private double radius;

        @Option(names = "--voxel-size", paramLabel = "SIZE", description = "Default: half the mean radius.")
        private double voxelSize;

        @Option(names = "--density", paramLabel = "VALUE", description = "At the centre of a ball. Default: 1.")
        private double density = 1;

        Grid of(PointGrid points, Work work) {
            return PointsToFog.convert(points, radius, voxelSize, density, work);
        }
    }

    @Command(name = "attribute", description = "Sets, packs and removes attributes of points.")
    static final class Attribute extends PointChanges {
        @Option(names = "--set", paramLabel = "NAME=FORMULA", description = ABOUT_FORMULA)
        private Map<String, String> formulas = new LinkedHashMap<>();

        @Option(names = "--attribute", paramLabel = "NAME", description = "The one that a formula reads.")
        private String read = "";

        @Option(
                names = "--codec",
                paramLabel = "NAME=CODEC",
                description = "null, trnc, fxpt8, fxpt16, ufxpt8, ufxpt16 or uvec, as in P=fxpt16.")
        private Map<String, String> codecs = new LinkedHashMap<>();

        @Option(names = "--remove", paramLabel = "NAME", description = "An attribute or a group.")
        private List<String> removals = new ArrayList<>();

        @Override
        AnyGrid change(PointGrid points, Work work) {
            if (formulas.containsKey(PointGrid.POSITION)) {
                throw new ToolException("`embercast volume move` changes positions");
            }
            PointGrid result = points;
            for (Map.Entry<String, String> formula : formulas.entrySet()) {
                result = result.withAttribute(
                        formula.getKey(),
                        ToolFormulas.attribute(EachFormulas.compile(formula.getValue()), result, read, work));
            }
            for (Map.Entry<String, String> codec : codecs.entrySet()) {
                result = result.withAttribute(
                        codec.getKey(),
                        result.attribute(codec.getKey()).withCodec(PointSources.codecOf(codec.getValue())));
            }
            for (String name : removals) {
                result = result.groups().containsKey(name) ? result.withoutGroup(name) : result.withoutAttribute(name);
            }
            return result;
        }
    }

    @Command(name = "select", description = "Keeps some points, or makes a group of them.")
    static final class Select extends PointChanges {
        @Option(names = "--condition", paramLabel = "FORMULA", description = ABOUT_FORMULA)
        private String condition = "true";

        @Option(names = "--attribute", paramLabel = "NAME", description = "The one that a formula reads.")
        private String read = "";

        @Option(names = "--group", paramLabel = "NAME", description = "Only points of this group.")
        private @Nullable String group;

        @Option(
                names = "--into",
                paramLabel = "GROUP",
                description = "Keeps all points, and puts the chosen into this group.")
        private @Nullable String newGroup;

        @Override
        AnyGrid change(PointGrid points, Work work) {
            IntPredicate passes = ToolFormulas.filter(EachFormulas.compile(condition), points, read);
            IntPredicate chosen = group == null ? passes : points.group(group).and(passes);
            return newGroup == null ? points.filtered(chosen) : points.withGroup(newGroup, chosen);
        }
    }

    @Command(name = "move", description = "Gives points new positions.")
    static final class Move extends PointChanges {
        @Option(names = "--position", required = true, paramLabel = "FORMULA", description = ABOUT_FORMULA)
        private String position = "";

        @Option(names = "--attribute", paramLabel = "NAME", description = "The one that a formula reads.")
        private String read = "";

        @Override
        AnyGrid change(PointGrid points, Work work) {
            EachFormula formula = EachFormulas.compile(position);
            return Points.moved(points, () -> ToolFormulas.atPoints(formula, points, read), work);
        }
    }

    @Command(name = "advect", description = "Carries points along a velocity grid.")
    static final class Advect extends PointChanges {
        @Option(names = "--velocity", paramLabel = "FILE", description = "Default: IN.")
        private @Nullable Path flow;

        @Option(names = "--velocity-grid", paramLabel = "NAME", description = "Default: velocity, vel or v.")
        private String flowName = "";

        @Option(names = "--seconds", required = true, paramLabel = "S", description = "How long they are carried.")
        private double seconds;

        @Option(names = "--steps", paramLabel = "N", description = "Default: 10.")
        private int steps = 10;

        @Option(names = "--order", paramLabel = "1..4", description = "Of the Runge-Kutta method. Default: 4.")
        private int order = 4;

        @Override
        AnyGrid change(PointGrid points, Work work) {
            VolumeInput input = VolumeInput.open(flow != null ? flow : in);
            return Advection.of(
                    points,
                    input.grid(input.nameFor(flowName, GridResource.Role.VELOCITY)),
                    order,
                    seconds,
                    steps,
                    work);
        }
    }

    @Command(name = "rasterize", description = "Makes fog of a soft ball around each point.")
    static final class Rasterize extends PointChanges {
        @Mixin
        private Balls balls = new Balls();

        @Override
        AnyGrid change(PointGrid points, Work work) {
            return balls.of(points, work);
        }
    }
}
