package io.embercast.vdb.tools;

import io.embercast.vdb.Transform;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.meshes.Mesh;

/** Triangles in index space. */
final class Soup {
    final double[] positions;
    final int[] corners;

    Soup(double[] positions, int[] corners) {
        this.positions = positions;
        this.corners = corners;
    }

    static Soup of(Mesh mesh, Transform transform) {
        Transform indexFromWorld = transform.inverse();
        double[] positions = new double[mesh.positions().length];
        for (int i = 0; i < mesh.vertices(); i++) {
            Vec3 point = indexFromWorld.worldFromIndex(mesh.vertex(i));
            positions[3 * i] = point.x();
            positions[3 * i + 1] = point.y();
            positions[3 * i + 2] = point.z();
        }
        return new Soup(positions, mesh.triangulated());
    }

    int triangles() {
        return corners.length / 3;
    }

    Vec3 vertex(int index) {
        return new Vec3(positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]);
    }

    double coordinate(int triangle, int corner, int axis) {
        return positions[3 * corners[3 * triangle + corner] + axis];
    }

    double area() {
        double sum = 0;
        for (int first = 0; first < corners.length; first += 3) {
            Vec3 corner = vertex(corners[first]);
            sum += vertex(corners[first + 1])
                            .minus(corner)
                            .cross(vertex(corners[first + 2]).minus(corner))
                            .length()
                    / 2;
        }
        return sum;
    }
}
