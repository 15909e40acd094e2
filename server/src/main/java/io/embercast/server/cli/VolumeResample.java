package io.embercast.server.cli;

import io.embercast.vdb.Grid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.tools.Resample;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(name = "resample", description = "Scales, turns and moves a grid, in that order, and gives it new voxels.")
final class VolumeResample extends VolumeChanges {
    @Option(
            names = "--voxel-size",
            paramLabel = "SIZE",
            description = "Of new voxels along the world's axes. Default: the voxels stay.")
    private @Nullable Double voxelSize;

    @Option(names = "--match", paramLabel = "FILE", description = "A volume whose voxels it takes.")
    private @Nullable Path match;

    @Option(
            names = "--scale",
            paramLabel = Triples.LABEL,
            converter = Triples.class,
            description = "Factors. Default: 1.")
    private Vec3 scale = new Vec3(1, 1, 1);

    @Option(
            names = "--rotate",
            paramLabel = Triples.LABEL,
            converter = Triples.class,
            description = "Degrees about the fixed X, then Y, then Z axis.")
    private Vec3 rotation = Vec3.ZERO;

    @Option(
            names = "--translate",
            paramLabel = Triples.LABEL,
            converter = Triples.class,
            description = "In world units. Default: 0.")
    private Vec3 translation = Vec3.ZERO;

    @Option(
            names = "--sampler",
            paramLabel = "KIND",
            description = "point, trilinear or quadratic. Default: trilinear.")
    private Interpolation interpolation = Interpolation.TRILINEAR;

    @Option(names = "--transform-only", description = "Changes the grid's transform, and resamples nothing.")
    private boolean keepsTree;

    @Override
    Grid change(Grid grid, Work work) {
        if ((keepsTree ? 1 : 0) + (match != null ? 1 : 0) + (voxelSize != null ? 1 : 0) > 1) {
            throw new ParameterException(
                    spec.commandLine(), "Give only one of --voxel-size, --match and --transform-only.");
        }
        Grid placed = Resample.placed(Transform.placing(translation, rotation, scale), grid, work);
        return keepsTree ? placed : Resample.to(voxelsFor(grid), placed, interpolation, work);
    }

    private Transform voxelsFor(Grid grid) {
        if (voxelSize != null) {
            ToolException.requirePositive("voxel size", voxelSize);
            return Transform.ofVoxelSize(voxelSize);
        }
        return match != null ? VolumeInput.open(match).grid("").transform() : grid.transform();
    }
}
