package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;

/** Tools that look at each voxel's neighbours. */
public final class Filters {
    private static final int MAX_VOXELS = 256;
    private static final int[][] FACES = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};

    private interface Stencil {
        void paint(LeafCache voxels, int x, int y, int z, Leaf target, int slot);
    }

    private Filters() {}

    /** Change per world unit along the world's axes, by central differences, at each active voxel. */
    public static Grid gradient(Grid grid, Work work) {
        if (grid.valueType().components() > 1) {
            throw new ToolException(grid, "holds vectors, and only numbers have a gradient");
        }
        Vec3 ofX = grid.transform().worldFromIndexGradient(new Vec3(0.5, 0, 0));
        Transform halves = new Transform(
                ofX,
                grid.transform().worldFromIndexGradient(new Vec3(0, 0.5, 0)),
                grid.transform().worldFromIndexGradient(new Vec3(0, 0, 0.5)),
                Vec3.ZERO);
        Stencil differences = (voxels, x, y, z, target, slot) -> {
            if (voxels.isActive(x, y, z)) {
                Vec3 slope = halves.worldFromIndexDirection(new Vec3(
                        voxels.get(x + 1, y, z, 0) - voxels.get(x - 1, y, z, 0),
                        voxels.get(x, y + 1, z, 0) - voxels.get(x, y - 1, z, 0),
                        voxels.get(x, y, z + 1, 0) - voxels.get(x, y, z - 1, 0)));
                target.set(slot, 0, slope.x());
                target.set(slot, 1, slope.y());
                target.set(slot, 2, slope.z());
                target.activeMask().set(slot, true);
            }
        };
        Tree tree = new Cover("the gradient", ValueType.VEC3_FLOAT, work)
                .add(Cover.activeBoxes(grid.tree()), Vec3.ZERO, Vec3.ZERO)
                .paint("Taking the gradient", ValueType.VEC3_FLOAT.of(0), () -> {
                    LeafCache voxels = new LeafCache(grid.tree());
                    return leaf -> paint(differences, voxels, leaf);
                });
        return grid.withTree(tree)
                .withClass(GridClass.UNKNOWN)
                .withMetadata("vector_type", MetadataValue.of("covariant"));
    }

    /**
     * Moves a level set's surface outwards. In any other grid, each step activates the voxels that share a face with
     * active ones, and gives them the mean of those.
     */
    public static Grid dilate(Grid grid, int steps, Work work) {
        return morph(grid, steps, 1, work, (voxels, x, y, z, target, slot) -> {
            boolean wasActive = voxels.isActive(x, y, z);
            for (int component = 0; component < grid.valueType().components(); component++) {
                double sum = 0;
                int count = 0;
                for (int i = 0; i < FACES.length && !wasActive; i++) {
                    int[] to = FACES[i];
                    if (voxels.isActive(x + to[0], y + to[1], z + to[2])) {
                        sum += voxels.get(x + to[0], y + to[1], z + to[2], component);
                        count++;
                    }
                }
                target.set(slot, component, count > 0 ? sum / count : voxels.get(x, y, z, component));
                target.activeMask().set(slot, wasActive || count > 0);
            }
        });
    }

    /**
     * Moves a level set's surface inwards. In any other grid, each step turns the voxels that share a face with inactive
     * ones into background.
     */
    public static Grid erode(Grid grid, int steps, Work work) {
        return morph(grid, steps, -1, work, (voxels, x, y, z, target, slot) -> {
            boolean stays = voxels.isActive(x, y, z);
            for (int[] to : FACES) {
                stays = stays && voxels.isActive(x + to[0], y + to[1], z + to[2]);
            }
            for (int component = 0; stays && component < grid.valueType().components(); component++) {
                target.set(slot, component, voxels.get(x, y, z, component));
            }
            target.activeMask().set(slot, stays);
        });
    }

    private static Grid morph(Grid grid, int steps, int sign, Work work, Stencil step) {
        ToolException.requireBetween("number of voxels", steps, 0, MAX_VOXELS);
        if (grid.isLevelSet()) {
            return LevelSets.offset(grid, sign * steps * grid.transform().voxelWidth(), work);
        }
        Grid result = grid;
        for (int i = 0; i < steps; i++) {
            result = apply(sign > 0 ? "Dilating" : "Eroding", result, new Coord(1, 1, 1), step, work);
        }
        return result;
    }

    /**
     * The mean over a cube that reaches {@code radius} voxels to each side, so many times: four come close to a
     * Gaussian. Fog spreads and keeps its total. A level set's distances are made true again afterwards.
     */
    public static Grid smooth(Grid grid, int radius, int iterations, Work work) {
        ToolException.requireBetween("radius", radius, 0, MAX_VOXELS);
        ToolException.requireBetween("number of iterations", iterations, 0, MAX_VOXELS);
        if (!grid.valueType().isFloatingPoint()) {
            throw new ToolException(
                    grid, "holds " + grid.valueType().label() + ", and only real numbers can be smoothed");
        }
        if (radius == 0 || iterations == 0) {
            return grid;
        }
        Grid result = grid;
        double neededWidth = radius * Math.sqrt(3.0 * iterations) + 1;
        if (grid.isLevelSet() && neededWidth > LevelSets.halfWidthOf(grid)) {
            result = LevelSets.rebuilt(grid, 0, grid.transform(), neededWidth, 0, work);
        }
        for (int pass = 0; pass < 3 * iterations; pass++) {
            Coord along = new Coord(pass % 3 == 0 ? 1 : 0, pass % 3 == 1 ? 1 : 0, pass % 3 == 2 ? 1 : 0);
            Coord reach = new Coord(along.x() * radius, along.y() * radius, along.z() * radius);
            result = apply("Smoothing", result, reach, meanAlong(along, radius, grid.isLevelSet()), work);
        }
        return grid.isLevelSet()
                ? LevelSets.rebuilt(result, 0, grid.transform(), LevelSets.halfWidthOf(grid), 0, work)
                : result;
    }

    private static Stencil meanAlong(Coord along, int radius, boolean keepsBand) {
        return (voxels, x, y, z, target, slot) -> {
            boolean isActive = false;
            for (int component = 0; component < target.valueType().components(); component++) {
                double sum = 0;
                for (int i = -radius; i <= radius; i++) {
                    sum += voxels.get(x + i * along.x(), y + i * along.y(), z + i * along.z(), component);
                    isActive = isActive
                            || ((i == 0 || !keepsBand)
                                    && voxels.isActive(x + i * along.x(), y + i * along.y(), z + i * along.z()));
                }
                target.set(slot, component, isActive ? sum / (2 * radius + 1) : voxels.get(x, y, z, component));
            }
            target.activeMask().set(slot, isActive);
        };
    }

    /** For a stencil that leaves a uniform region as it is. */
    private static Grid apply(String stage, Grid grid, Coord reach, Stencil stencil, Work work) {
        Vec3 growth = grid.isLevelSet() ? Vec3.ZERO : reach.toVec3();
        Tree tree = new Cover("the result", grid.valueType(), work)
                .add(Cover.activeBoxes(grid.tree()), growth, growth)
                .paint(stage, grid.background(), () -> {
                    LeafCache voxels = new LeafCache(grid.tree());
                    return leaf -> {
                        Coord min = leaf.origin().plus(-reach.x(), -reach.y(), -reach.z());
                        if (!voxels.fillIfUniform(
                                min, leaf.bounds().max().plus(reach.x(), reach.y(), reach.z()), leaf)) {
                            paint(stencil, voxels, leaf);
                        }
                    };
                });
        if (grid.isLevelSet()) {
            SignFlood.throughTiles(tree, work);
        }
        return grid.withTree(tree);
    }

    private static void paint(Stencil stencil, LeafCache voxels, Leaf leaf) {
        Coord origin = leaf.origin();
        for (int slot = 0; slot < Leaf.VOXELS; slot++) {
            stencil.paint(
                    voxels,
                    origin.x() + (slot >> 6),
                    origin.y() + (slot >> 3 & 7),
                    origin.z() + (slot & 7),
                    leaf,
                    slot);
        }
    }
}
