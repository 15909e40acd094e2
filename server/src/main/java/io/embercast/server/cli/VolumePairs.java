package io.embercast.server.cli;

import io.embercast.engine.recipes.ToolFormulas;
import io.embercast.graph.compile.EachFormulas;
import io.embercast.graph.plan.EachFormula;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Work;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.tools.Combine;
import io.embercast.vdb.tools.Csg;
import io.embercast.vdb.tools.Resample;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The tools that make one grid of two. The first file's other grids are carried over. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class VolumePairs extends VolumeTool {
    interface Operation {
        Grid of(Grid a, Grid b, Work work);
    }

    @Parameters(index = "0", paramLabel = "A", description = "A volume file. Its other grids are carried over.")
    private Path first;

    @Parameters(index = "1", paramLabel = "B", description = "It is resampled if its voxels are not A's.")
    private Path second;

    @Parameters(index = "2", paramLabel = "OUT", description = ABOUT_OUT)
    private Path out;

    @Option(names = "--grid", paramLabel = "NAME", description = "A's grid. Default: the one that a scene would show.")
    private String firstName = "";

    @Option(
            names = "--other-grid",
            paramLabel = "NAME",
            description = "B's grid. Default: that of the same name, or else as for A.")
    private String secondName = "";

    @Option(names = "--no-resample", description = "Refuses grids whose voxels differ.")
    private boolean refusesMismatch;

    abstract Operation operation();

    @Override
    Path out() {
        return out;
    }

    @Override
    void run(Work work) {
        Operation operation = operation();
        VolumeInput input = VolumeInput.open(first);
        VolumeInput other = VolumeInput.open(second);
        String name = input.nameFor(firstName, GridResource.Role.MAIN);
        Grid a = input.grid(name);
        Grid b = other.grid(secondName.isEmpty() && other.names().contains(name) ? name : secondName);
        if (!refusesMismatch && !a.transform().matches(b.transform())) {
            spec.commandLine()
                    .getErr()
                    .println("embercast: note: " + Words.quote(b.name()) + " of " + second
                            + " is resampled to the voxels of " + Words.quote(a.name()) + " of " + first + ".");
            b = Resample.to(a.transform(), b, Interpolation.TRILINEAR, work);
        }
        writeInPlaceOf(input, name, operation.of(a, b, work), work);
    }

    @Command(name = "union", description = "Keeps what is in either of two level sets.")
    static final class Union extends VolumePairs {
        @Override
        Operation operation() {
            return Csg.UNION::of;
        }
    }

    @Command(name = "intersection", description = "Keeps what is in both of two level sets.")
    static final class Intersection extends VolumePairs {
        @Override
        Operation operation() {
            return Csg.INTERSECTION::of;
        }
    }

    @Command(name = "difference", description = "Cuts the level set B out of A.")
    static final class Difference extends VolumePairs {
        @Override
        Operation operation() {
            return Csg.DIFFERENCE::of;
        }
    }

    @Command(name = "max", description = "Takes the greater of two grids at each voxel.")
    static final class Max extends VolumePairs {
        @Override
        Operation operation() {
            return Combine.MAX::of;
        }
    }

    @Command(name = "min", description = "Takes the lesser of two grids at each voxel.")
    static final class Min extends VolumePairs {
        @Override
        Operation operation() {
            return Combine.MIN::of;
        }
    }

    @Command(name = "sum", description = "Adds two grids.")
    static final class Sum extends VolumePairs {
        @Override
        Operation operation() {
            return Combine.SUM::of;
        }
    }

    @Command(name = "multiply", description = "Multiplies two grids.")
    static final class Multiply extends VolumePairs {
        @Override
        Operation operation() {
            return Combine.MULTIPLY::of;
        }
    }

    @Command(name = "combine", description = "Combines two grids by a formula.")
    static final class ByFormula extends VolumePairs {
        @Option(
                names = "--formula",
                required = true,
                paramLabel = "FORMULA",
                description =
                        "Of each.value and each.vector from A, each.other and each.otherVector from B, and each.position.")
        private String formula = "";

        @Option(
                names = "--voxels",
                paramLabel = "WHICH",
                description = "active (in either), inactive or all. Default: active.")
        private ToolFormulas.Voxels changed = ToolFormulas.Voxels.ACTIVE;

        @Override
        Operation operation() {
            EachFormula compiled = EachFormulas.compile(formula);
            return (a, b, work) -> ToolFormulas.map(compiled, a, Optional.of(b), changed, work);
        }
    }
}
