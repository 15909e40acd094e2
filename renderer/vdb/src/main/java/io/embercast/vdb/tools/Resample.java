package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.sampling.Sampler;
import java.util.List;

/** Gives a grid other voxels, and leaves it where it is in the world. To move it as well, change its transform first. */
public final class Resample {
    private final Grid source;
    private final Transform sourceFromTarget;
    private final Interpolation interpolation;
    private final LeafCache voxels;
    private final Sampler quadratic;
    private final double[] numbers = new double[Leaf.VOXELS];
    private boolean touchedActive;

    private Resample(Grid source, Transform sourceFromTarget, Interpolation interpolation) {
        this.source = source;
        this.sourceFromTarget = sourceFromTarget;
        this.interpolation = interpolation;
        voxels = new LeafCache(source.tree());
        quadratic = Sampler.of(source.withClass(GridClass.UNKNOWN), interpolation);
    }

    /**
     * A voxel is active if a sample of some weight is. Vectors keep their components. A level set that gets voxels of
     * another size is rebuilt from its surface, so that its band is as many voxels wide as before.
     */
    public static Grid to(Transform target, Grid grid, Interpolation interpolation, Work work) {
        if (target.matches(grid.transform())) {
            return grid.withTransform(target);
        }
        if (!grid.isLevelSet()) {
            return sampled(target, grid, interpolation, work);
        }
        boolean keepsBand = target.hasCubicVoxels()
                && grid.transform().hasCubicVoxels()
                && Math.abs(target.voxelWidth() / grid.transform().voxelWidth() - 1) < 0.01;
        return keepsBand
                ? sampledBand(target, grid, interpolation, work)
                : LevelSets.rebuilt(grid, 0, target, LevelSets.halfWidthOf(grid), 0, work);
    }

    static Grid sampledBand(Transform target, Grid levelSet, Interpolation interpolation, Work work) {
        Grid band = sampled(target, levelSet, interpolation, work);
        return band.withTree(LevelSets.closed(band.background(), band.tree().leaves(), work));
    }

    /** Moves a grid through the world and gives it its old voxels again. A level set's distances follow. */
    public static Grid moved(Transform movement, Grid grid, Interpolation interpolation, Work work) {
        return to(grid.transform(), placed(movement, grid, work), interpolation, work);
    }

    /** Moves a grid by its transform alone. A level set's distances are scaled, and a velocity is turned and scaled. */
    public static Grid placed(Transform movement, Grid grid, Work work) {
        Grid placed = grid.withTransform(grid.transform().then(movement));
        double scale = movement.voxelWidth();
        if (grid.isLevelSet() && Math.abs(scale - 1) > 1e-6) {
            return Combine.map(placed, grid.valueType(), () -> voxel -> voxel.result[0] *= scale, work);
        }
        if (grid.valueType().components() == 3
                && String.valueOf(grid.metadata().get("vector_type")).equals("contravariant relative")) {
            return Combine.map(
                    placed,
                    grid.valueType(),
                    () -> voxel -> {
                        Vec3 turned = movement.worldFromIndexDirection(new Vec3(voxel.a[0], voxel.a[1], voxel.a[2]));
                        System.arraycopy(turned.toArray(), 0, voxel.result, 0, 3);
                    },
                    work);
        }
        return placed;
    }

    private static Grid sampled(Transform target, Grid grid, Interpolation interpolation, Work work) {
        Transform sourceFromTarget = target.then(grid.transform().inverse());
        Transform targetFromSource = sourceFromTarget.inverse();
        List<CoordBox> boxes = Cover.activeBoxes(grid.tree());
        double sourceLeaves =
                boxes.stream().mapToDouble(box -> volumeOf(box) / Leaf.VOXELS).sum();
        work.requireLeaves(
                "the resampled grid", sourceLeaves * Math.abs(targetFromSource.determinant()), grid.valueType());
        Cover cover = new Cover("the resampled grid", grid.valueType(), work);
        double margin = marginOf(grid, interpolation);
        for (CoordBox box : boxes) {
            Vec3 half = box.max().toVec3().minus(box.min().toVec3()).times(0.5);
            Vec3 middle = targetFromSource.worldFromIndex(box.min().toVec3().plus(half));
            Vec3 reach = reachOf(targetFromSource, half.plus(new Vec3(margin, margin, margin)));
            cover.add(middle.minus(reach), middle.plus(reach));
        }
        return grid.withTransform(target)
                .withTree(cover.paint(
                        "Resampling",
                        grid.background(),
                        () -> new Resample(grid, sourceFromTarget, interpolation)::paint));
    }

    private static double volumeOf(CoordBox box) {
        Vec3 size = box.max().toVec3().minus(box.min().toVec3());
        return (size.x() + 1) * (size.y() + 1) * (size.z() + 1);
    }

    private static double marginOf(Grid grid, Interpolation interpolation) {
        return (interpolation == Interpolation.POINT ? 0.5 : interpolation == Interpolation.TRILINEAR ? 1 : 2)
                + (isStaggered(grid) ? 0.5 : 0);
    }

    private static boolean isStaggered(Grid grid) {
        return grid.gridClass() == GridClass.STAGGERED && grid.valueType().components() == 3;
    }

    /** Half the size of the box around a transformed box. */
    private static Vec3 reachOf(Transform map, Vec3 half) {
        return absolute(map.xAxis())
                .times(half.x())
                .plus(absolute(map.yAxis()).times(half.y()))
                .plus(absolute(map.zAxis()).times(half.z()));
    }

    private static Vec3 absolute(Vec3 vector) {
        return new Vec3(Math.abs(vector.x()), Math.abs(vector.y()), Math.abs(vector.z()));
    }

    private void paint(Leaf leaf) {
        Vec3 middle = sourceFromTarget.worldFromIndex(leaf.origin().toVec3().plus(new Vec3(3.5, 3.5, 3.5)));
        Vec3 reach = reachOf(sourceFromTarget, new Vec3(4, 4, 4)).plus(new Vec3(2, 2, 2));
        if (reach.length() < 64
                && voxels.fillIfUniform(Coord.nearest(middle.minus(reach)), Coord.nearest(middle.plus(reach)), leaf)) {
            return;
        }
        Vec3 alongX = sourceFromTarget.xAxis();
        Vec3 alongY = sourceFromTarget.yAxis();
        Vec3 alongZ = sourceFromTarget.zAxis();
        double band = source.isLevelSet() ? source.background().asDouble() : Double.NaN;
        for (int component = 0; component < leaf.valueType().components(); component++) {
            // A staggered component lies half a voxel down its axis, in both grids.
            double half = isStaggered(source) ? 0.5 : 0;
            Vec3 face = new Vec3(component == 0 ? half : 0, component == 1 ? half : 0, component == 2 ? half : 0);
            Vec3 first = sourceFromTarget
                    .worldFromIndex(leaf.origin().toVec3().minus(face))
                    .plus(face);
            for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                int i = slot >> 6;
                int j = slot >> 3 & 7;
                int k = slot & 7;
                double number = sample(
                        first.x() + i * alongX.x() + j * alongY.x() + k * alongZ.x(),
                        first.y() + i * alongX.y() + j * alongY.y() + k * alongZ.y(),
                        first.z() + i * alongX.z() + j * alongY.z() + k * alongZ.z(),
                        component);
                if (touchedActive) {
                    leaf.activeMask().set(slot, true);
                }
                numbers[slot] = touchedActive || Double.isNaN(band) ? number : Math.copySign(band, number);
            }
            leaf.setAll(component, numbers);
        }
    }

    private double sample(double x, double y, double z, int component) {
        if (interpolation == Interpolation.POINT) {
            return read(
                    (int) Math.floor(x + 0.5), (int) Math.floor(y + 0.5), (int) Math.floor(z + 0.5), component, true);
        }
        if (interpolation == Interpolation.TRILINEAR) {
            return trilinear(x, y, z, component);
        }
        int i = (int) Math.floor(x);
        int j = (int) Math.floor(y);
        int k = (int) Math.floor(z);
        touchedActive = false;
        for (int near = 0; near < 27 && !touchedActive; near++) {
            touchedActive = voxels.isActive(i - 1 + near / 9, j - 1 + near / 3 % 3, k - 1 + near % 3);
        }
        return touchedActive ? quadratic.atIndex(new Vec3(x, y, z), component) : voxels.get(i, j, k, component);
    }

    private double trilinear(double x, double y, double z, int component) {
        int i = (int) Math.floor(x);
        int j = (int) Math.floor(y);
        int k = (int) Math.floor(z);
        double u = x - i;
        double v = y - j;
        double w = z - k;
        if ((i & 7) < 7 && (j & 7) < 7 && (k & 7) < 7 && u * v * w > 0) {
            Leaf leaf = voxels.at(i, j, k);
            int slot = LeafCache.slotOf(i, j, k);
            Mask active = leaf.activeMask();
            touchedActive = ((active.word(i & 7) | active.word((i & 7) + 1)) >>> (slot & 63) & 0x303) != 0;
            return touchedActive
                    ? mix(inPlane(leaf, slot, component, v, w), inPlane(leaf, slot + 64, component, v, w), u)
                    : leaf.get(slot, component);
        }
        double sum = 0;
        for (int corner = 0; corner < 8; corner++) {
            double weight =
                    ((corner & 4) == 0 ? 1 - u : u) * ((corner & 2) == 0 ? 1 - v : v) * ((corner & 1) == 0 ? 1 - w : w);
            if (weight != 0) {
                sum += weight
                        * read(i + (corner >> 2), j + (corner >> 1 & 1), k + (corner & 1), component, corner == 0);
            }
        }
        return touchedActive ? sum : voxels.get(i, j, k, component);
    }

    private static double inPlane(Leaf leaf, int slot, int component, double v, double w) {
        return mix(
                mix(leaf.get(slot, component), leaf.get(slot + 1, component), w),
                mix(leaf.get(slot + 8, component), leaf.get(slot + 9, component), w),
                v);
    }

    private static double mix(double from, double to, double share) {
        return from + (to - from) * share;
    }

    private double read(int x, int y, int z, int component, boolean isFirst) {
        Leaf leaf = voxels.at(x, y, z);
        int slot = LeafCache.slotOf(x, y, z);
        touchedActive = (touchedActive && !isFirst) || leaf.activeMask().isOn(slot);
        return leaf.get(slot, component);
    }
}
