package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import java.util.Arrays;

/** Which voxels of a square bundle of columns along z have a winding number other than 0. */
final class Shafts {
    static final int WIDTH = 32;

    /** Vertices are snapped to a lattice this fine, so that a column through an edge meets exactly one of its faces. */
    private static final int STEPS = 1024;

    private final Coord corner;

    // For each column, its crossings in order: the first voxel above, times 2, and 1 more if the face looks down.
    private final int[][] crossings = new int[WIDTH * WIDTH][];

    Shafts(Soup soup, Coord corner, int[] triangles) {
        this.corner = corner;
        Ints[] found = new Ints[crossings.length];
        Arrays.setAll(found, column -> new Ints());
        long[] x = new long[3];
        long[] y = new long[3];
        for (int triangle : triangles) {
            for (int i = 0; i < 3; i++) {
                x[i] = Math.round(soup.coordinate(triangle, i, 0) * STEPS) - (long) corner.x() * STEPS;
                y[i] = Math.round(soup.coordinate(triangle, i, 1) * STEPS) - (long) corner.y() * STEPS;
            }
            cross(soup, triangle, x, y, found);
        }
        for (int column = 0; column < found.length; column++) {
            crossings[column] = found[column].toArray();
            Arrays.sort(crossings[column]);
        }
    }

    private static void cross(Soup soup, int triangle, long[] x, long[] y, Ints[] found) {
        long area = (x[1] - x[0]) * (y[2] - y[0]) - (y[1] - y[0]) * (x[2] - x[0]);
        int sign = Long.signum(area);
        for (int i = firstOf(x); i <= lastOf(x) && sign != 0; i++) {
            for (int j = firstOf(y); j <= lastOf(y); j++) {
                double z = 0;
                boolean isHit = true;
                for (int a = 0; a < 3 && isHit; a++) {
                    int b = (a + 1) % 3;
                    long dx = x[b] - x[a];
                    long dy = y[b] - y[a];
                    long side = dx * ((long) j * STEPS - y[a]) - dy * ((long) i * STEPS - x[a]);
                    // On the edge itself, the column counts as moved a little in x, and far less in y.
                    isHit = Long.signum(side != 0 ? side : dy != 0 ? -dy : dx) == sign;
                    z += (double) side * soup.coordinate(triangle, (a + 2) % 3, 2);
                }
                if (isHit) {
                    found[i * WIDTH + j].add(2 * (int) Math.ceil(z / (double) area) + (sign < 0 ? 1 : 0));
                }
            }
        }
    }

    private static int firstOf(long[] along) {
        return (int) Math.max(0, -Math.floorDiv(-Math.min(along[0], Math.min(along[1], along[2])), STEPS));
    }

    private static int lastOf(long[] along) {
        return (int) Math.min(WIDTH - 1, Math.floorDiv(Math.max(along[0], Math.max(along[1], along[2])), STEPS));
    }

    /** Which voxels of a leaf are inside. */
    void read(Coord leaf, boolean[] isInside) {
        for (int row = 0; row < Leaf.WIDTH * Leaf.WIDTH; row++) {
            int[] column = crossings[(leaf.x() - corner.x() + (row >> 3)) * WIDTH + leaf.y() - corner.y() + (row & 7)];
            int winding = 0;
            int next = 0;
            for (int z = 0; z < Leaf.WIDTH; z++) {
                for (; next < column.length && column[next] >> 1 <= leaf.z() + z; next++) {
                    winding += 2 * (column[next] & 1) - 1;
                }
                isInside[row * Leaf.WIDTH + z] = winding != 0;
            }
        }
    }
}
