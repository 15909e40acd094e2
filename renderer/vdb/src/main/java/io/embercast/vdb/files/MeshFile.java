package io.embercast.vdb.files;

import io.embercast.vdb.ToolException;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.meshes.Mesh;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes meshes with smooth normals. A file is replaced once the new one is whole. */
public final class MeshFile {

    private static final int GLB_HEADER_BYTES = 28;

    private MeshFile() {}

    /** Wavefront OBJ, in which quads stay quads. */
    public static void writeObj(Path path, Mesh mesh) {
        float[] positions = mesh.positions();
        float[] normals = mesh.normals();
        NewFile.write(path, file -> {
            file.appendLines(
                    mesh.vertices(),
                    i -> "v " + positions[3 * i] + " " + positions[3 * i + 1] + " " + positions[3 * i + 2]);
            file.appendLines(
                    mesh.vertices(), i -> "vn " + normals[3 * i] + " " + normals[3 * i + 1] + " " + normals[3 * i + 2]);
            file.appendLines(mesh.triangles().length / 3, i -> face(mesh.triangles(), 3 * i, 3));
            file.appendLines(mesh.quads().length / 4, i -> face(mesh.quads(), 4 * i, 4));
        });
    }

    private static String face(int[] corners, int first, int count) {
        return Arrays.stream(corners, first, first + count)
                .mapToObj(vertex -> (vertex + 1) + "//" + (vertex + 1))
                .collect(Collectors.joining(" ", "f ", ""));
    }

    /** glTF as text, with its buffer inside it. */
    public static void writeGltf(Path path, Mesh mesh) {
        Output buffer = bufferOf(mesh);
        String data = StandardCharsets.US_ASCII
                .decode(Base64.getEncoder().encode(buffer.written()))
                .toString();
        NewFile.write(
                path,
                file -> file.appendLines(
                        1,
                        i -> json(
                                mesh,
                                buffer.size(),
                                ",\"uri\":\"data:application/octet-stream;base64," + data + "\"")));
    }

    public static void writeGlb(Path path, Mesh mesh) {
        Output buffer = bufferOf(mesh);
        String json = json(mesh, buffer.size(), "");
        String padded = json + " ".repeat(-json.length() & 3);
        Output head = new Output();
        head.text("glTF");
        head.int32(2);
        head.int32(GLB_HEADER_BYTES + padded.length() + buffer.size());
        head.int32(padded.length());
        head.text("JSON" + padded);
        head.int32(buffer.size());
        head.text("BIN\0");
        NewFile.write(path, file -> {
            file.append(head);
            file.append(buffer);
        });
    }

    private static Output bufferOf(Mesh mesh) {
        if (mesh.faces() == 0) {
            throw new ToolException("glTF cannot hold a mesh with no faces");
        }
        Output buffer = new Output();
        for (float[] numbers : List.of(mesh.positions(), mesh.normals())) {
            for (float number : numbers) {
                buffer.floats(number);
            }
        }
        Arrays.stream(mesh.triangulated()).forEach(buffer::int32);
        return buffer;
    }

    private static String json(Mesh mesh, int bytes, String uri) {
        int vectorBytes = 3 * Float.BYTES * mesh.vertices();
        int indexBytes = bytes - 2 * vectorBytes;
        List<Vec3> box = mesh.bounds();
        return String.format(
                Locale.ROOT,
                """
                {"asset":{"version":"2.0","generator":"Embercast"},"scene":0,"scenes":[{"nodes":[0]}],
                "nodes":[{"mesh":0}],"materials":[{"pbrMetallicRoughness":{"metallicFactor":0,"roughnessFactor":0.6}}],
                "meshes":[{"primitives":[{"attributes":{"POSITION":0,"NORMAL":1},"indices":2,"material":0}]}],
                "accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":%1$d,"min":%2$s,"max":%3$s},
                {"bufferView":1,"componentType":5126,"type":"VEC3","count":%1$d},
                {"bufferView":2,"componentType":5125,"type":"SCALAR","count":%4$d}],
                "bufferViews":[{"buffer":0,"byteLength":%5$d,"target":34962},
                {"buffer":0,"byteOffset":%5$d,"byteLength":%5$d,"target":34962},
                {"buffer":0,"byteOffset":%6$d,"byteLength":%7$d,"target":34963}],
                "buffers":[{"byteLength":%8$d%9$s}]}""",
                mesh.vertices(),
                Arrays.toString(box.get(0).toArray()),
                Arrays.toString(box.get(1).toArray()),
                indexBytes / Integer.BYTES,
                vectorBytes,
                2 * vectorBytes,
                indexBytes,
                bytes,
                uri);
    }
}
