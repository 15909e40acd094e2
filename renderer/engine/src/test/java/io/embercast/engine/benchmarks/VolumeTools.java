package io.embercast.engine.benchmarks;

import io.embercast.vdb.Grid;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Work;
import io.embercast.vdb.files.NpyFile;
import io.embercast.vdb.files.VolumeFile;
import io.embercast.vdb.meshes.Mesh;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.tools.Csg;
import io.embercast.vdb.tools.MeshToLevelSet;
import io.embercast.vdb.tools.Resample;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Times the volume tools on what {@code benchmarks/peers/openvdb_tools.py} wrote. Its argument is that folder. */
public final class VolumeTools {
    private VolumeTools() {}

    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        Function<String, Grid> read =
                name -> VolumeFile.open(folder.resolve(name + ".vdb")).readAll().get(0);
        Grid a = read.apply("a");
        Grid b = read.apply("b");
        Grid fog = read.apply("fog");
        Transform target = read.apply("target").transform();
        Mesh mesh = meshIn(folder);
        Work work = Work.unwatched();
        Timing.print(Map.of(
                "mesh", Timing.of(1, 3, run -> MeshToLevelSet.convert(mesh, Transform.IDENTITY, 3, work)),
                "csg", Timing.of(10, 11, run -> Csg.UNION.of(a, b, work)),
                "resample", Timing.of(1, 3, run -> Resample.to(target, fog, Interpolation.TRILINEAR, work))));
    }

    private static Mesh meshIn(Path folder) {
        double[] vertices = NpyFile.readPositions(folder.resolve("vertices.npy"));
        float[] positions = new float[vertices.length];
        IntStream.range(0, vertices.length).forEach(i -> positions[i] = (float) vertices[i]);
        double[] corners = NpyFile.readPositions(folder.resolve("triangles.npy"));
        return new Mesh(
                positions,
                Arrays.stream(corners).mapToInt(corner -> (int) corner).toArray());
    }
}
