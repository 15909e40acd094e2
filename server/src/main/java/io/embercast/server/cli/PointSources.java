package io.embercast.server.cli;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.ParticlePoints;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Script;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.Grid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Work;
import io.embercast.vdb.files.NpyFile;
import io.embercast.vdb.files.PointTable;
import io.embercast.vdb.points.Codec;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import io.embercast.vdb.tools.Scatter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The tools that make a point grid. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class PointSources extends VolumeTool {
    @Parameters(index = "1", paramLabel = "OUT", description = "A .vdb or .csv file.")
    private Path out;

    @Override
    Path out() {
        return out;
    }

    /** A voxel size of 0 is worked out. */
    static PointGrid build(PointTable table, double voxelSize, int pointsPerVoxel, Work work) {
        double size = voxelSize != 0 ? voxelSize : Points.voxelSizeFor(table.positions(), pointsPerVoxel, work);
        ToolException.requirePositive("voxel size", size);
        return Points.of(table.positions(), table.attributes(), Transform.ofVoxelSize(size), Codec.NONE, work);
    }

    static Codec codecOf(String label) {
        return Codec.withLabel(label)
                .filter(codec -> codec != Codec.GROUP && codec != Codec.STRING)
                .orElseThrow(() -> new ToolException(
                        "a codec is null, trnc, fxpt8, fxpt16, ufxpt8, ufxpt16 or uvec, not " + Words.quote(label)));
    }

    @Command(name = "points", description = "Builds a point grid from positions.")
    @SuppressWarnings("NullAway.Init")
    static final class FromPositions extends PointSources {
        @Parameters(
                index = "0",
                paramLabel = "IN",
                description = "A table (.csv, .txt, .xyz), a .npy of shape (n, 3), or a model for its vertices.")
        private Path in;

        @Option(names = "--voxel-size", paramLabel = "SIZE", description = "Default: worked out from --per-voxel.")
        private double voxelSize;

        @Option(
                names = "--per-voxel",
                paramLabel = "N",
                description = "About how many points a voxel should hold. Default: 8.")
        private int pointsPerVoxel = Points.USUAL_POINTS_PER_VOXEL;

        @Override
        void run(Work work) throws IOException {
            PointTable table = switch (VolumeOutput.formatOf(in)) {
                case "csv", "txt", "xyz" -> PointTable.read(in);
                case "npy" -> new PointTable(NpyFile.readPositions(in), Map.of());
                default -> new PointTable(VolumeConversion.meshOf(in).positionsAsDoubles(), Map.of());
            };
            write(build(table, voxelSize, pointsPerVoxel, work), work);
        }
    }

    @Command(name = "scatter", description = "Strews points through a volume.")
    @SuppressWarnings("NullAway.Init")
    static final class Scattered extends PointSources {
        @Parameters(index = "0", paramLabel = "IN", description = "A volume file.")
        private Path in;

        @Option(names = "--grid", paramLabel = "NAME", description = "Default: the one that a scene would show.")
        private String name = "";

        @Option(names = "--count", paramLabel = "N", description = "Points in all. Default: 10000.")
        private int count = 10_000;

        @Option(names = "--per-voxel", paramLabel = "N", description = "Points for each voxel, in place of --count.")
        private @Nullable Double perVoxel;

        @Option(
                names = "--region",
                paramLabel = "WHERE",
                description = "inside (a level set, or by fog's density), active or leaves. Default: inside.")
        private Scatter region = Scatter.INSIDE;

        @Option(names = "--seed", paramLabel = "N", description = "Of the random places. Default: 0.")
        private long seed;

        @Override
        void run(Work work) {
            Grid grid = VolumeInput.open(in).grid(name);
            write(
                    perVoxel != null
                            ? region.perVoxel(grid, perVoxel, seed, work)
                            : region.total(grid, count, seed, work),
                    work);
        }
    }

    @Command(name = "particles", description = "Saves the particles of an effect at one time, as points or as fog.")
    @SuppressWarnings("NullAway.Init")
    static final class FromParticles extends PointSources {
        @Mixin
        private EffectOptions effect;

        @Option(names = "--system", paramLabel = "NODE", description = "Needed if the effect has several.")
        private String node = "";

        @Option(names = "--fog", description = "Rasterises them, each as a ball as wide as the particle.")
        private boolean isFog;

        @Mixin
        private PointChanges.Balls balls;

        @Override
        void run(Work work) throws IOException {
            double seconds = effect.seconds();
            LocalEffect local = effect.read();
            Plan plan = local.compile(List.of());
            List<SystemPlan> systems = plan.systems().stream()
                    .filter(it -> node.isEmpty() || it.node().equals(node))
                    .toList();
            if (systems.size() != 1) {
                String all = plan.systems().stream()
                        .map(it -> Words.quote(it.node()))
                        .collect(Collectors.joining(", "));
                throw new ToolException(local.displayName()
                        + (all.isEmpty() ? " has no particle system" : ": --system must name one of " + all));
            }
            try (GlContext gl = GlContext.open();
                    Playback playback = local.play(gl, plan, spec.commandLine().getErr())) {
                playback.follow(
                        Script.replaying(effect.input(local.effect()), local.effect(), EffectCompiler::compile));
                playback.whileWorking(() -> work.report("Simulating", playback.simulatedSeconds() / seconds));
                playback.showExactly(seconds);
                PointGrid points = ParticlePoints.of(playback, systems.get(0), work);
                write(
                        isFog
                                ? balls.of(points, work)
                                : points.withName(systems.get(0).node()),
                        work);
                local.warn(playback, spec.commandLine().getErr());
            }
        }
    }
}
