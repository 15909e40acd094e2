package io.embercast.server.cli;

import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.files.Compression;
import io.embercast.vdb.files.MeshFile;
import io.embercast.vdb.files.NanoVdbWriter;
import io.embercast.vdb.files.NpyFile;
import io.embercast.vdb.files.OpenVdbWriter;
import io.embercast.vdb.files.PointTable;
import io.embercast.vdb.files.Quantization;
import io.embercast.vdb.meshes.Mesh;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.tools.VolumeToMesh;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a volume tool's result is written. The name of the file tells the format. */
final class VolumeOutput {
    private static final String FORMATS = ".vdb, .nvdb, .npy, .obj, .glb, .gltf or .csv";

    @Option(names = "--name", paramLabel = "NAME", description = "A new name for the resulting grid.")
    private @Nullable String name;

    @Option(
            names = "--compression",
            paramLabel = "CODEC",
            description = "none, zip or blosc. Default: blosc for .vdb, none for .nvdb.")
    private @Nullable Compression compression;

    @Option(names = "--half", description = "Saves real numbers in 16 bits.")
    private boolean half;

    @Option(names = "--quantize", paramLabel = "BITS", description = "For .nvdb: fp4, fp8, fp16 or fpn.")
    private @Nullable Quantization quantization;

    @Option(
            names = "--adaptivity",
            paramLabel = "0..1",
            description = "For a mesh: higher gives flat parts fewer faces. Default: 0.")
    private double adaptivity;

    @Option(
            names = "--iso-value",
            paramLabel = "VALUE",
            description = "Where a surface lies. Default: 0 in a level set, and half the greatest value of fog.")
    private @Nullable Double isoValue;

    @Option(
            names = "--offset",
            paramLabel = Triples.LABEL,
            converter = Triples.class,
            description = "For .npy: the voxel of element [0, 0, 0]. Default: 0 in, and the first active one out.")
    private @Nullable Vec3 offset;

    @Option(
            names = "--shape",
            paramLabel = Triples.LABEL,
            converter = Triples.class,
            description = "For .npy out. Default: up to the last active voxel.")
    private @Nullable Vec3 shape;

    static String formatOf(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", "");
    }

    /** Call it before the work. */
    void prepare(Path out) throws IOException {
        String format = formatOf(out);
        if (!format.matches("n?vdb|npy|obj|glb|gltf|csv")) {
            throw new ToolException(out + ": the name of the output must end in " + FORMATS);
        }
        if ((quantization != null && !format.equals("nvdb"))
                || ((half || compression != null) && !format.endsWith("vdb"))) {
            throw new ToolException(
                    out + ": --half and --compression are for .vdb and .nvdb, and --quantize is for .nvdb");
        }
        OutputFiles.prepare(out);
    }

    double isoValueOf(Grid grid) {
        return isoValue != null ? isoValue : VolumeToMesh.usualIsoValue(grid);
    }

    Coord offsetOr(Coord usual) {
        return offset != null ? Coord.nearest(offset) : usual;
    }

    /**
     * Writes a tool's result.
     *
     * @param file gives all grids of a format that holds several, from the result under its new name
     */
    void write(
            Path out,
            AnyGrid result,
            Function<AnyGrid, List<AnyGrid>> file,
            Map<String, MetadataValue> metadata,
            Work work) {
        AnyGrid named = name == null ? result : result.withName(name);
        Compression codec =
                compression != null ? compression : formatOf(out).equals("vdb") ? Compression.BLOSC : Compression.NONE;
        switch (formatOf(out)) {
            case "vdb" ->
                new OpenVdbWriter()
                        .withCompression(codec)
                        .withHalfFloats(half)
                        .withMetadata(metadata)
                        .write(out, file.apply(named));
            case "nvdb" ->
                new NanoVdbWriter()
                        .withCompression(codec)
                        .withQuantization(
                                quantization != null ? quantization : half ? Quantization.FP16 : Quantization.NONE)
                        .write(out, file.apply(named));
            case "npy" -> NpyFile.write(out, voxelsOf(named), boxOf(voxelsOf(named)), work);
            case "obj" -> MeshFile.writeObj(out, surfaceOf(voxelsOf(named), work));
            case "glb" -> MeshFile.writeGlb(out, surfaceOf(voxelsOf(named), work));
            case "gltf" -> MeshFile.writeGltf(out, surfaceOf(voxelsOf(named), work));
            default -> PointTable.write(out, pointsOf(named));
        }
    }

    private Mesh surfaceOf(Grid grid, Work work) {
        Mesh mesh = VolumeToMesh.convert(grid, isoValueOf(grid), adaptivity, work);
        if (mesh.faces() == 0) {
            throw new ToolException(grid, "has no surface at " + isoValueOf(grid));
        }
        return mesh;
    }

    private CoordBox boxOf(Grid grid) {
        CoordBox active = grid.summary().total().bounds().orElse(CoordBox.cube(Coord.ZERO, 1));
        Coord first = offsetOr(active.min());
        Vec3 size = shape != null
                ? shape
                : active.max().toVec3().minus(first.toVec3()).plus(new Vec3(1, 1, 1));
        Arrays.stream(size.toArray())
                .forEach(side -> ToolException.requireBetween("array's size", side, 1, 999_999_999));
        return new CoordBox(first, Coord.nearest(first.toVec3().plus(size)).plus(-1, -1, -1));
    }

    private static Grid voxelsOf(AnyGrid grid) {
        if (grid instanceof Grid voxels) {
            return voxels;
        }
        throw new ToolException(
                grid, "holds points, which go into .vdb or .csv. `embercast volume rasterize` makes voxels of them");
    }

    private static PointGrid pointsOf(AnyGrid grid) {
        if (grid instanceof PointGrid points) {
            return points;
        }
        throw new ToolException(grid, "holds voxels, and .csv is for points. Write .npy instead");
    }
}
