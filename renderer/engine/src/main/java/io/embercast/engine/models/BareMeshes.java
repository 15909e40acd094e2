package io.embercast.engine.models;

import io.embercast.vdb.meshes.Mesh;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Between models and the meshes of the volume tools, which are nothing but positions and faces. */
public final class BareMeshes {
    private BareMeshes() {}

    public static Model read(Path path) throws IOException {
        return ModelReader.read(path)
                .orElseThrow(() -> new IOException("it is not a glTF, GLB, FBX or OBJ file, or a zip with one"));
    }

    /** All its parts as one, in a pose. */
    public static Mesh of(Model model, Clip clip, double seconds) {
        Pose pose = new Pose(model, clip, seconds);
        FloatBuffer positions = FloatBuffer.allocate(3 * model.vertices());
        IntBuffer corners = IntBuffer.allocate(3 * model.triangles());
        for (Primitive primitive : model.primitives()) {
            int[] indices = primitive.geometry().indices();
            boolean isMirrored = pose.modelFromMesh(primitive.bones().get(0)).determinant3x3() < 0;
            for (int i = 0; i < indices.length; i++) {
                corners.put(positions.position() / 3 + indices[isMirrored ? indices.length - 1 - i : i]);
            }
            positions.put(pose.positions(primitive));
        }
        return new Mesh(positions.array(), corners.array());
    }

    /** With smooth normals and no UVs. */
    public static Model toModel(Mesh mesh) throws IOException {
        int[] corners = mesh.triangulated();
        if (corners.length == 0 || mesh.vertices() > Model.MAX_VERTICES || corners.length / 3 > Model.MAX_TRIANGLES) {
            throw new IOException(
                    corners.length == 0 ? "the grid has no surface" : "the surface has too many triangles to draw");
        }
        Map<Geometry.Attribute, float[]> attributes =
                Map.of(Geometry.Attribute.POSITION, mesh.positions(), Geometry.Attribute.NORMAL, mesh.normals());
        return Model.of(Frames.completed(new Geometry(attributes, corners, List.of())));
    }
}
