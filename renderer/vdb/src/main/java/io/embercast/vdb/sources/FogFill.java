package io.embercast.vdb.sources;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import java.util.function.ToDoubleFunction;

/** Fills a shape by halving cubes, so that only those on its ramp are visited voxel by voxel. */
final class FogFill {
    private static final Value FULL = ValueType.FLOAT.of(1);

    private final ToDoubleFunction<Vec3> depthVoxels;
    private final double rampVoxels;
    private final Tree tree = new Tree(ValueType.FLOAT.of(0));

    /** The depth is positive inside, at a point in index space. */
    FogFill(ToDoubleFunction<Vec3> depthVoxels, double rampVoxels) {
        this.depthVoxels = depthVoxels;
        this.rampVoxels = rampVoxels;
    }

    Tree fill(Vec3 halfSizeVoxels) {
        int reach = 2 * Integer.highestOneBit(Math.max(Leaf.WIDTH, (int) halfSizeVoxels.length()));
        fillOctants(new Coord(-reach, -reach, -reach), reach);
        return tree;
    }

    private void fillOctants(Coord corner, int width) {
        for (int octant = 0; octant < 8; octant++) {
            fillCube(corner.plus((octant >> 2) * width, ((octant >> 1) & 1) * width, (octant & 1) * width), width);
        }
    }

    private void fillCube(Coord corner, int width) {
        double half = (width - 1) / 2.0;
        double depth = depthVoxels.applyAsDouble(corner.toVec3().plus(new Vec3(half, half, half)));
        double radius = half * Math.sqrt(3);
        if (depth + radius <= 0) {
            return;
        }
        for (int level = 1; level <= Tree.ROOT_LEVEL; level++) {
            if (Tree.tileWidth(level) == width && depth - radius >= rampVoxels) {
                tree.put(new Tile(corner, level, FULL, true));
                return;
            }
        }
        if (width == Leaf.WIDTH) {
            fillLeaf(new Leaf(corner, ValueType.FLOAT));
        } else {
            fillOctants(corner, width / 2);
        }
    }

    private void fillLeaf(Leaf leaf) {
        int full = 0;
        for (int slot = 0; slot < Leaf.VOXELS; slot++) {
            double density = depthVoxels.applyAsDouble(leaf.originOf(slot).toVec3()) / rampVoxels;
            if (density > 0) {
                leaf.set(slot, 0, Math.min(1, density));
                leaf.activeMask().set(slot, true);
                full += density >= 1 ? 1 : 0;
            }
        }
        if (full == Leaf.VOXELS) {
            tree.put(new Tile(leaf.origin(), 1, FULL, true));
        } else if (leaf.activeMask().countOn() > 0) {
            tree.put(leaf);
        }
    }
}
