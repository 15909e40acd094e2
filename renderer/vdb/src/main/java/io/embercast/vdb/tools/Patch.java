package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The vertices of the surface in the 8³ cells whose lowest corners are the voxels of one leaf. */
final class Patch {
    static final Patch EMPTY = new Patch(Coord.ZERO);
    private static final int SIDE = 9;
    private static final double STEEPEST_BEND = Math.PI / 4;

    final Coord origin;
    final List<Vec3> vertices = new ArrayList<>();
    private final byte[] cases = new byte[Leaf.VOXELS];
    private final short[] firstVertex = new short[Leaf.VOXELS];

    /** The number of its first vertex in the whole mesh. */
    int base;

    private Patch(Coord origin) {
        this.origin = origin;
    }

    int caseAt(int slot) {
        return cases[slot] & 0xff;
    }

    int vertexAt(int slot, int edge) {
        return base + firstVertex[slot] + CellLoops.at(caseAt(slot), edge);
    }

    /** Makes patches, one at a time. */
    static final class Maker {
        private final LeafCache voxels;
        private final double isoValue;
        private final double outwards;
        private final double adaptivity;
        private final double[] field = new double[SIDE * SIDE * SIDE];
        private final Vec3[] points = new Vec3[Leaf.VOXELS];
        private final Vec3[] normals = new Vec3[Leaf.VOXELS];
        private Patch patch = EMPTY;

        /** {@code outwards} is 1 if values rise from inside to outside, and -1 if they fall. */
        Maker(Tree tree, double isoValue, double outwards, double adaptivity) {
            voxels = new LeafCache(tree);
            this.isoValue = isoValue;
            this.outwards = outwards;
            this.adaptivity = adaptivity;
        }

        Patch make(Coord origin) {
            int inside = 0;
            for (int i = 0; i < field.length; i++) {
                double number = outwards
                        * (voxels.get(origin.x() + i / 81, origin.y() + i / 9 % 9, origin.z() + i % 9, 0) - isoValue);
                field[i] = Double.isNaN(number) ? 0 : Math.max(-1e30, Math.min(number, 1e30));
                inside += field[i] < 0 ? 1 : 0;
            }
            if (inside % field.length == 0) {
                return EMPTY;
            }
            patch = new Patch(origin);
            for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                patch.cases[slot] = (byte) caseOf(slot, 1);
                if (adaptivity > 0 && CellLoops.count(patch.caseAt(slot)) == 1) {
                    points[slot] = vertexOf(slot, 0);
                    normals[slot] = normalOf(slot);
                }
            }
            place(0, Leaf.WIDTH);
            return patch;
        }

        private double at(int slot, int x, int y, int z) {
            return field[((slot >> 6) + x) * 81 + ((slot >> 3 & 7) + y) * 9 + (slot & 7) + z];
        }

        private double atCorner(int slot, int corner, int width) {
            return at(slot, (corner >> 2) * width, (corner >> 1 & 1) * width, (corner & 1) * width);
        }

        private int caseOf(int slot, int width) {
            int inside = 0;
            for (int corner = 0; corner < 8; corner++) {
                inside |= atCorner(slot, corner, width) < 0 ? 1 << corner : 0;
            }
            return inside;
        }

        private static int octantOf(int slot, int octant, int half) {
            return slot + LeafCache.slotOf(octant >> 2, octant >> 1 & 1, octant & 1) * half;
        }

        /** Gives a cube of cells one vertex if it is flat enough, and else looks at its octants. */
        private void place(int slot, int width) {
            if (width == 1) {
                patch.firstVertex[slot] = (short) patch.vertices.size();
                for (int loop = 0; loop < CellLoops.count(patch.caseAt(slot)); loop++) {
                    patch.vertices.add(vertexOf(slot, loop));
                }
            } else if (!(adaptivity > 0 && isOneSheet(slot, width) && merge(slot, width))) {
                for (int octant = 0; octant < 8; octant++) {
                    place(octantOf(slot, octant, width / 2), width / 2);
                }
            }
        }

        /** The test of Ju et al., "Dual Contouring of Hermite Data" (2002): the coarse cube has the fine ones' topology. */
        private boolean isOneSheet(int slot, int width) {
            int inside = caseOf(slot, width);
            boolean isSafe = CellLoops.count(inside) <= 1;
            int half = width / 2;
            for (int i = 0; i < 27 && isSafe && half > 0; i++) {
                int[] at = {i / 9, i / 3 % 3, i % 3};
                int sign = at(slot, at[0] * half, at[1] * half, at[2] * half) < 0 ? 1 : 0;
                isSafe = false;
                for (int corner = 0; corner < 8; corner++) {
                    isSafe |= (inside >> corner & 1) == sign
                            && at[0] != 2 - 2 * (corner >> 2)
                            && at[1] != 2 - (corner & 2)
                            && at[2] != 2 - 2 * (corner & 1);
                }
            }
            for (int octant = 0; octant < 8 && isSafe && half > 0; octant++) {
                isSafe = isOneSheet(octantOf(slot, octant, half), half);
            }
            return isSafe;
        }

        private boolean merge(int first, int width) {
            int[] cells = IntStream.range(0, width * width * width)
                    .map(i -> first + LeafCache.slotOf(i / (width * width), i / width % width, i % width))
                    .filter(slot -> CellLoops.count(patch.caseAt(slot)) > 0)
                    .toArray();
            Vec3 sum = Arrays.stream(cells).mapToObj(slot -> normals[slot]).reduce(Vec3.ZERO, Vec3::plus);
            Vec3 normal = sum.times(1 / sum.length());
            double least = Math.cos(STEEPEST_BEND * adaptivity);
            if (!Arrays.stream(cells).allMatch(slot -> normals[slot].dot(normal) >= least)) {
                return false;
            }
            if (cells.length > 0) {
                Vec3 mean = Arrays.stream(cells)
                        .mapToObj(slot -> points[slot])
                        .reduce(Vec3.ZERO, Vec3::plus)
                        .times(1.0 / cells.length);
                // The mean of a curved sheet lies under it by half as much as it lies under the sheet's tangent planes.
                double depth = Arrays.stream(cells)
                        .mapToDouble(slot -> points[slot].minus(mean).dot(normals[slot]))
                        .average()
                        .orElseThrow();
                Arrays.stream(cells).forEach(slot -> patch.firstVertex[slot] = (short) patch.vertices.size());
                patch.vertices.add(mean.plus(normal.times(depth / 2)));
            }
            return true;
        }

        /** The mean of the places where a sheet crosses the cell's edges, in index space. */
        private Vec3 vertexOf(int slot, int loop) {
            double[] sum = new double[3];
            int count = 0;
            for (int edge = 0; edge < CellLoops.EDGES; edge++) {
                if (CellLoops.at(patch.caseAt(slot), edge) == loop) {
                    int corner = edge / 3;
                    double from = atCorner(slot, corner, 1);
                    sum[0] += corner >> 2;
                    sum[1] += corner >> 1 & 1;
                    sum[2] += corner & 1;
                    sum[edge % 3] += from / (from - atCorner(slot, CellLoops.endOf(edge), 1));
                    count++;
                }
            }
            return new Vec3(sum[0], sum[1], sum[2])
                    .times(1.0 / count)
                    .plus(patch.origin.plus(slot >> 6, slot >> 3 & 7, slot & 7).toVec3());
        }

        private Vec3 normalOf(int slot) {
            Vec3 slope = Vec3.ZERO;
            for (int corner = 0; corner < 8; corner++) {
                slope = slope.plus(new Vec3((corner >> 2) - 0.5, (corner >> 1 & 1) - 0.5, (corner & 1) - 0.5)
                        .times(atCorner(slot, corner, 1)));
            }
            return slope.times(1 / slope.length());
        }
    }
}
