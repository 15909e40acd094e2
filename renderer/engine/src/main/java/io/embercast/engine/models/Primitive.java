package io.embercast.engine.models;

import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * Triangles of one material, at one node.
 *
 * @param node the node whose channel of weights drives the morph targets
 * @param bones what the geometry's joints count; a rigid primitive has one
 */
public record Primitive(String name, Geometry geometry, Material material, int node, List<Bone> bones) {
    public record Bone(int node, Matrix4dc nodeFromMesh) {}

    static List<Bone> rigid(int node) {
        return List.of(new Bone(node, new Matrix4d()));
    }
}
