package io.embercast.vdb.meshes;

import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Vertices, and the faces between them, which run counter-clockwise as seen from outside.
 *
 * @param positions x, y and z of each vertex
 * @param triangles three vertex numbers each, from 0
 * @param quads four each
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Mesh(float[] positions, int[] triangles, int[] quads) {
    public Mesh {
        if (positions.length % 3 != 0 || triangles.length % 3 != 0 || quads.length % 4 != 0) {
            throw new ToolException("the mesh's last vertex or face is not whole");
        }
        for (float number : positions) {
            if (!Float.isFinite(number)) {
                throw new ToolException("the mesh has a vertex at " + number);
            }
        }
        for (int[] faces : List.of(triangles, quads)) {
            for (int vertex : faces) {
                if (vertex < 0 || vertex >= positions.length / 3) {
                    throw new ToolException(
                            "a face uses vertex " + vertex + ", but the mesh has " + positions.length / 3);
                }
            }
        }
    }

    public Mesh(float[] positions, int[] triangles) {
        this(positions, triangles, new int[0]);
    }

    /** Its faces still look outwards if the movement mirrors it. */
    public Mesh moved(Transform movement) {
        float[] moved = new float[positions.length];
        for (int i = 0; i < moved.length; i++) {
            moved[i] = (float) movement.worldFromIndex(vertex(i / 3)).toArray()[i % 3];
        }
        return movement.determinant() > 0
                ? new Mesh(moved, triangles, quads)
                : new Mesh(moved, reversed(triangles), reversed(quads));
    }

    private static int[] reversed(int[] corners) {
        return IntStream.range(0, corners.length)
                .map(i -> corners[corners.length - 1 - i])
                .toArray();
    }

    public double[] positionsAsDoubles() {
        return IntStream.range(0, positions.length)
                .mapToDouble(i -> positions[i])
                .toArray();
    }

    public int vertices() {
        return positions.length / 3;
    }

    public int faces() {
        return triangles.length / 3 + quads.length / 4;
    }

    public Vec3 vertex(int index) {
        return new Vec3(positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]);
    }

    /** The triangles, and then each quad cut along its shorter diagonal. */
    public int[] triangulated() {
        int[] all = Arrays.copyOf(triangles, triangles.length + quads.length / 4 * 6);
        int to = triangles.length;
        for (int quad = 0; quad < quads.length; quad += 4) {
            int turn = distance(quads[quad], quads[quad + 2]) <= distance(quads[quad + 1], quads[quad + 3]) ? 0 : 1;
            for (int corner : new int[] {0, 1, 2, 0, 2, 3}) {
                all[to++] = quads[quad + (corner + turn) % 4];
            }
        }
        return all;
    }

    private double distance(int from, int to) {
        return vertex(from).minus(vertex(to)).length();
    }

    /** A unit vector for each vertex: the mean of its faces' normals, by area. */
    public float[] normals() {
        double[] sums = new double[positions.length];
        int[] all = triangulated();
        for (int first = 0; first < all.length; first += 3) {
            Vec3 corner = vertex(all[first]);
            double[] normal = vertex(all[first + 1])
                    .minus(corner)
                    .cross(vertex(all[first + 2]).minus(corner))
                    .toArray();
            for (int i = 0; i < 9; i++) {
                sums[3 * all[first + i / 3] + i % 3] += normal[i % 3];
            }
        }
        float[] normals = new float[sums.length];
        for (int i = 0; i < sums.length; i++) {
            int first = i - i % 3;
            double length = new Vec3(sums[first], sums[first + 1], sums[first + 2]).length();
            normals[i] = length > 0 ? (float) (sums[i] / length) : i % 3 == 1 ? 1 : 0;
        }
        return normals;
    }

    /** The lowest and the highest corner of the box around the vertices. */
    public List<Vec3> bounds() {
        return boundsOf(positions.length, index -> positions[index]);
    }

    /** The same for so many numbers, which are x, y and z by turns. Around none, it is the origin. */
    public static List<Vec3> boundsOf(int count, IntToDoubleFunction numbers) {
        double[] box = new double[6];
        for (int i = 0; i < count; i++) {
            double number = numbers.applyAsDouble(i);
            box[i % 3] = i < 3 ? number : Math.min(box[i % 3], number);
            box[3 + i % 3] = i < 3 ? number : Math.max(box[3 + i % 3], number);
        }
        return List.of(new Vec3(box[0], box[1], box[2]), new Vec3(box[3], box[4], box[5]));
    }

    public double longestSide() {
        List<Vec3> box = bounds();
        return Arrays.stream(box.get(1).minus(box.get(0)).toArray()).max().orElseThrow();
    }
}
