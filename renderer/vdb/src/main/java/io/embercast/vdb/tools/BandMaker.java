package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Works out the leaves of a narrow band in one bundle of columns. It halves cubes, and keeps for each only the triangles
 * that can be the nearest to one of its voxels, so distances are exact and the cost follows the band.
 */
final class BandMaker {
    private static final int SMALLEST_CUBE = 2;

    /** Up to this radius, a ball stands for its triangle well enough to sort it out. */
    private static final float SMALL = 1.2f;

    private final Coord corner;
    private final Facets facets;
    private final Shafts shafts;
    private final double offset;
    private final double halfWidth;
    private final double reach;
    private final double voxelSize;
    private final int[][] lists;
    private final float[] bounds;
    private final double[] distances = new double[Leaf.VOXELS];
    private final boolean[] isInside = new boolean[Leaf.VOXELS];
    private final List<Leaf> leaves = new ArrayList<>();

    /** The offset and the half width are in voxels. */
    BandMaker(Soup soup, Coord corner, int[] triangles, double offset, double halfWidth, double voxelSize) {
        this.corner = corner;
        this.offset = offset;
        this.halfWidth = halfWidth;
        this.voxelSize = voxelSize;
        reach = Math.abs(offset) + halfWidth;
        facets = new Facets(soup, corner, triangles);
        shafts = new Shafts(soup, corner, triangles);
        lists = new int[Integer.numberOfTrailingZeros(Shafts.WIDTH) + 1][triangles.length];
        bounds = new float[triangles.length];
    }

    List<Leaf> make(Work work) {
        Map<Integer, Ints> storeys = new TreeMap<>();
        for (int facet = 0; facet < bounds.length; facet++) {
            int top = Math.floorDiv((int) Math.floor(facets.high(facet, 2) + reach), Shafts.WIDTH);
            for (int storey = Math.floorDiv((int) Math.ceil(facets.low(facet, 2) - reach), Shafts.WIDTH);
                    storey <= top;
                    storey++) {
                storeys.computeIfAbsent(storey, unused -> new Ints()).add(facet);
            }
        }
        storeys.forEach((storey, near) -> {
            work.check();
            visit(0, 0, storey * Shafts.WIDTH, Shafts.WIDTH, near.toArray(), near.size());
        });
        return leaves;
    }

    private void visit(int x, int y, int z, int width, int[] candidates, int count) {
        float half = (width - 1) / 2f;
        float radius = half * 1.7321f + 0.01f;
        int[] kept = lists[Integer.numberOfTrailingZeros(width)];
        float nearest = measure(x + half, y + half, z + half, candidates, count);
        if (nearest + radius < Math.abs(offset) - halfWidth) {
            if (width < Leaf.WIDTH) {
                fill(x, y, z, width, 0);
            }
            return;
        }
        float limit = (float) Math.min(nearest + 2 * radius, reach + radius);
        int size = 0;
        for (int i = 0; i < count; i++) {
            kept[size] = candidates[i];
            size += bounds[i] <= limit ? 1 : 0;
        }
        if (size == 0) {
            return;
        }
        if (width == SMALLEST_CUBE) {
            measureVoxels(x, y, z, kept, size);
            return;
        }
        if (width == Leaf.WIDTH) {
            Arrays.fill(distances, reach + 1);
        }
        int step = width / 2;
        for (int octant = 0; octant < 8; octant++) {
            visit(x + (octant >> 2) * step, y + (octant >> 1 & 1) * step, z + (octant & 1) * step, step, kept, size);
        }
        if (width == Leaf.WIDTH) {
            finish(corner.plus(x, y, z));
        }
    }

    /** Notes a lower bound of the distance to each candidate, and gives an upper bound of the least. */
    private float measure(float x, float y, float z, int[] candidates, int count) {
        float[] balls = facets.balls;
        float nearest = Float.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            int at = 4 * candidates[i];
            float distance;
            if (balls[at + 3] <= SMALL) {
                float dx = balls[at] - x;
                float dy = balls[at + 1] - y;
                float dz = balls[at + 2] - z;
                distance = (float) Math.sqrt(dx * dx + dy * dy + dz * dz);
                bounds[i] = distance - balls[at + 3];
            } else {
                distance = (float) Math.sqrt(facets.nearer(candidates[i], x, y, z, Double.MAX_VALUE));
                bounds[i] = distance;
            }
            nearest = distance < nearest ? distance : nearest;
        }
        return nearest;
    }

    private void measureVoxels(int x0, int y0, int z0, int[] candidates, int count) {
        float[] balls = facets.balls;
        for (int i = 0; i < 8; i++) {
            int x = x0 + (i >> 2);
            int y = y0 + (i >> 1 & 1);
            int z = z0 + (i & 1);
            // A centroid lies on its triangle, so the nearest one bounds the answer.
            float toCentroid = Float.MAX_VALUE;
            for (int n = 0; n < count; n++) {
                int at = 4 * candidates[n];
                float dx = balls[at] - x;
                float dy = balls[at + 1] - y;
                float dz = balls[at + 2] - z;
                bounds[n] = dx * dx + dy * dy + dz * dz;
                toCentroid = bounds[n] < toCentroid ? bounds[n] : toCentroid;
            }
            float limit = (float) Math.min(Math.sqrt(toCentroid), reach) + 0.01f;
            double best = limit * limit;
            for (int n = 0; n < count; n++) {
                float most = limit + balls[4 * candidates[n] + 3];
                if (bounds[n] < most * most) {
                    best = facets.nearer(candidates[n], x, y, z, best);
                }
            }
            distances[LeafCache.slotOf(x, y, z)] = Math.sqrt(best);
        }
    }

    private void fill(int x, int y, int z, int width, double distance) {
        for (int i = 0; i < width * width * width; i++) {
            distances[LeafCache.slotOf(x + i / (width * width), y + i / width % width, z + i % width)] = distance;
        }
    }

    private void finish(Coord origin) {
        Leaf leaf = new Leaf(origin, ValueType.FLOAT);
        shafts.read(origin, isInside);
        for (int slot = 0; slot < Leaf.VOXELS; slot++) {
            // Never quite 0, which has no side.
            double signed = isInside[slot] ? -Math.max(distances[slot], 1e-7) : distances[slot];
            LevelSets.setDistance(leaf, slot, (signed - offset) * voxelSize, halfWidth * voxelSize);
        }
        if (leaf.activeMask().countOn() > 0) {
            leaves.add(leaf);
        }
    }
}
