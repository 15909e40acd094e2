package io.embercast.server.cli;

import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.tools.LevelSets;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The tools that make a level set from numbers alone. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class VolumeShapes extends VolumeTool {
    private static final int USUAL_RESOLUTION = 100;

    @Parameters(index = "0", paramLabel = "OUT", description = "A .vdb, .nvdb, .npy, .obj, .glb or .gltf file.")
    private Path out;

    @Option(
            names = "--center",
            paramLabel = Triples.LABEL,
            converter = Triples.class,
            description = "Default: the origin.")
    private Vec3 center = Vec3.ZERO;

    @Option(names = "--voxel-size", paramLabel = "SIZE", description = "Default: a hundredth of the longest side.")
    private @Nullable Double voxelSize;

    @Option(names = "--half-width", paramLabel = "VOXELS", description = "Of the narrow band. Default: 3.")
    private double halfWidth = LevelSets.USUAL_HALF_WIDTH;

    abstract LevelSets.Solid solid();

    @Override
    Path out() {
        return out;
    }

    @Override
    void run(Work work) {
        double longest = 2 * Arrays.stream(solid().halfSize().toArray()).max().orElseThrow();
        write(
                LevelSets.of(
                        solid(), center, voxelSize != null ? voxelSize : longest / USUAL_RESOLUTION, halfWidth, work),
                work);
    }

    @Command(name = "sphere", description = "Makes the level set of a sphere.")
    static final class Sphere extends VolumeShapes {
        @Option(names = "--radius", paramLabel = "SIZE", description = "Default: 1.")
        private double radius = 1;

        @Override
        LevelSets.Solid solid() {
            return LevelSets.Solid.sphere(radius);
        }
    }

    @Command(name = "box", description = "Makes the level set of a box.")
    static final class Box extends VolumeShapes {
        @Option(names = "--size", paramLabel = Triples.LABEL, converter = Triples.class, description = "Default: 1.5.")
        private Vec3 size = new Vec3(1.5, 1.5, 1.5);

        @Override
        LevelSets.Solid solid() {
            return LevelSets.Solid.box(size);
        }
    }

    @Command(name = "torus", description = "Makes the level set of a level ring.")
    static final class Torus extends VolumeShapes {
        @Option(names = "--radius", paramLabel = "SIZE", description = "To the middle of the tube. Default: 1.")
        private double radius = 1;

        @Option(names = "--tube-radius", paramLabel = "SIZE", description = "Default: 0.35.")
        private double tubeRadius = 0.35;

        @Override
        LevelSets.Solid solid() {
            return LevelSets.Solid.torus(radius, tubeRadius);
        }
    }
}
