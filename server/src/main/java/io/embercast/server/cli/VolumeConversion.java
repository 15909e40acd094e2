package io.embercast.server.cli;

import io.embercast.engine.models.BareMeshes;
import io.embercast.engine.models.Clip;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Work;
import io.embercast.vdb.files.NpyFile;
import io.embercast.vdb.files.PointTable;
import io.embercast.vdb.files.VolumeFile;
import io.embercast.vdb.meshes.Mesh;
import io.embercast.vdb.points.Points;
import io.embercast.vdb.tools.Combine;
import io.embercast.vdb.tools.LevelSets;
import io.embercast.vdb.tools.MeshToLevelSet;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description =
                "Converts between .vdb, .nvdb, .npy, meshes and tables of points. A model becomes a level set, and a grid a mesh.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class VolumeConversion extends VolumeTool {
    @Parameters(index = "0", paramLabel = "IN", description = "A volume, a model or a .csv of points.")
    private Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = ABOUT_OUT)
    private Path out;

    @Option(names = "--grid", paramLabel = "NAME", description = "A grid to keep. Repeat it for several. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            description = "Another type for the values, such as float, double, int32 or vec3s.")
    private String type = "";

    @Option(names = "--voxel-size", paramLabel = "SIZE", description = "For a model, an array or points.")
    private double voxelSize;

    @Option(
            names = "--resolution",
            paramLabel = "N",
            description = "For a model: voxels along its longest side. Default: 128.")
    private int resolution = 128;

    @Option(names = "--half-width", paramLabel = "VOXELS", description = "For a model: of the narrow band. Default: 3.")
    private double halfWidth = LevelSets.USUAL_HALF_WIDTH;

    @Option(
            names = "--thickness",
            paramLabel = "SIZE",
            description = "For a model: added to every face. A sheet needs some.")
    private double thickness;

    @Option(names = "--background", paramLabel = "VALUE", description = "For an array. Default: 0.")
    private double background;

    @Option(
            names = "--tolerance",
            paramLabel = "VALUE",
            description = "For an array: values this near the background are inactive.")
    private double tolerance;

    @Override
    Path out() {
        return out;
    }

    @Override
    void run(Work work) throws IOException {
        String format = VolumeOutput.formatOf(in);
        if (format.equals("npy")) {
            Grid dense = NpyFile.read(in, output.offsetOr(Coord.ZERO), background, tolerance, work);
            double size = voxelSize == 0 ? 1 : voxelSize;
            ToolException.requirePositive("voxel size", size);
            write(typed(dense.withTransform(Transform.ofVoxelSize(size)), work), work);
        } else if (format.equals("csv")) {
            write(PointSources.build(PointTable.read(in), voxelSize, Points.USUAL_POINTS_PER_VOXEL, work), work);
        } else if (format.endsWith("vdb") || VolumeFile.isVolume(in)) {
            convertVolume(VolumeInput.open(in), work);
        } else {
            Mesh mesh = meshOf(in);
            write(
                    typed(
                            MeshToLevelSet.convert(
                                    mesh,
                                    MeshToLevelSet.voxelsFor(mesh, voxelSize, resolution),
                                    halfWidth,
                                    thickness,
                                    work),
                            work),
                    work);
        }
    }

    /** A model at rest. */
    static Mesh meshOf(Path model) throws IOException {
        try {
            return BareMeshes.of(BareMeshes.read(model), Clip.REST, 0);
        } catch (FileSystemException named) {
            throw named;
        } catch (IOException unreadable) {
            throw new IOException(
                    model + ": it is not a volume, and as a model " + unreadable.getMessage(), unreadable);
        }
    }

    private void convertVolume(VolumeInput input, Work work) {
        if (voxelSize != 0) {
            throw new ToolException(in + " has voxels already. `embercast volume resample` changes their size");
        }
        String format = VolumeOutput.formatOf(out);
        if (!format.endsWith("vdb") && names.size() > 1) {
            throw new ToolException(out + " holds only one grid");
        }
        String main = names.isEmpty() ? "" : names.get(0);
        main = format.equals("csv") ? input.nameOfPoints(main) : input.nameFor(main, GridResource.Role.MAIN);
        List<String> kept = !format.endsWith("vdb") ? List.of(main) : names.isEmpty() ? input.names() : names;
        List<AnyGrid> grids = new ArrayList<>(input.file().readAny(kept));
        grids.replaceAll(grid -> typed(grid, work));
        int place = kept.indexOf(main);
        output.write(
                out,
                grids.get(place),
                named -> {
                    grids.set(place, named);
                    return grids;
                },
                input.file().metadata(),
                work);
    }

    private AnyGrid typed(AnyGrid any, Work work) {
        if (type.isEmpty() || !(any instanceof Grid grid)) {
            return any;
        }
        ValueType wanted = ValueType.withLabel(type)
                .orElseThrow(() -> new ToolException(Words.quote(type) + " is not one of "
                        + Arrays.stream(ValueType.values())
                                .map(ValueType::label)
                                .collect(Collectors.joining(", "))));
        if (wanted.components() < grid.valueType().components()) {
            throw new ToolException(
                    grid,
                    "holds " + grid.valueType().label() + ", which does not fit " + type
                            + ". Choose grids with --grid");
        }
        return Combine.map(grid, wanted, () -> voxel -> {}, work);
    }
}
