package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.meshes.Mesh;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns polygons into a narrow band of exact signed distances. The mesh need not be clean: seams are welded, flipped
 * faces are turned, holes are capped, and parts that overlap become one solid.
 */
public final class MeshToLevelSet {
    /** Products of two coordinates on the lattice of {@link Shafts} fit a long. */
    private static final int MAX_VOXELS_ACROSS = 1 << 19;

    private static final int BYTES_PER_TRIANGLE = 120;

    private MeshToLevelSet() {}

    /** Voxels of a size, or where that is 0, so many along the mesh's longest side. */
    public static Transform voxelsFor(Mesh mesh, double voxelSize, int resolution) {
        ToolException.requirePositive("resolution", resolution);
        if (!(mesh.longestSide() > 0)) {
            throw new ToolException("the mesh has no size");
        }
        double size = voxelSize != 0 ? voxelSize : mesh.longestSide() / resolution;
        ToolException.requirePositive("voxel size", size);
        return Transform.ofVoxelSize(size);
    }

    /** A grid named {@code surface}. The half width is in voxels. */
    public static Grid convert(Mesh mesh, Transform transform, double halfWidth, Work work) {
        return convert(mesh, transform, halfWidth, 0, work);
    }

    /** The thickness is added half to each side of every face. Without it a flat sheet has no inside. */
    public static Grid convert(Mesh mesh, Transform transform, double halfWidth, double thickness, Work work) {
        if (!transform.hasCubicVoxels()) {
            throw new ToolException("a mesh can only become a level set of cubic voxels");
        }
        if (mesh.faces() == 0) {
            throw new ToolException("the mesh has no faces");
        }
        if (thickness != 0) {
            ToolException.requirePositive("thickness", thickness);
        }
        Soup soup = Mending.close(inIndexSpace(mesh, transform, halfWidth, thickness / 2, work), work);
        Grid exact = band(soup, transform, halfWidth, thickness / 2, work);
        return hasBuriedFaces(exact, thickness / 2, work) ? withoutBuriedFaces(exact, halfWidth, work) : exact;
    }

    /** For a mesh that is closed and does not cross itself. */
    static Grid ofClosed(Mesh mesh, Transform transform, double halfWidth, double offset, Work work) {
        return band(inIndexSpace(mesh, transform, halfWidth, offset, work), transform, halfWidth, offset, work);
    }

    private static Soup inIndexSpace(Mesh mesh, Transform transform, double halfWidth, double offset, Work work) {
        LevelSets.requireHalfWidth(halfWidth);
        ToolException.requireBetween("offset in voxels", Math.rint(offset / transform.voxelWidth()), -1024, 1024);
        work.require("the mesh's triangles", 2.0 * mesh.faces() * BYTES_PER_TRIANGLE);
        Soup soup = Soup.of(mesh, transform);
        double radius = Math.sqrt(soup.area() / (4 * Math.PI)) + Math.max(0, offset / transform.voxelWidth());
        LevelSets.requireBand(4 * Math.PI * radius * radius, halfWidth, work);
        List<Vec3> box = Mesh.boundsOf(soup.positions.length, i -> soup.positions[i]);
        if (box.get(1).minus(box.get(0)).length() > MAX_VOXELS_ACROSS
                || box.get(0).length() > 1 << 28) {
            throw new ToolException("the mesh would be over 524,288 voxels across, or too many voxels from the origin");
        }
        return soup;
    }

    private static Grid band(Soup soup, Transform transform, double halfWidth, double offset, Work work) {
        double voxelSize = transform.voxelWidth();
        double offsetVoxels = offset / voxelSize;
        List<Map.Entry<Coord, Ints>> bundles = List.copyOf(
                bundlesOf(soup, Math.abs(offsetVoxels) + halfWidth, work).entrySet());
        List<Leaf> leaves = work
                .map(
                        "Measuring distances",
                        bundles,
                        () -> bundle -> new BandMaker(
                                        soup,
                                        bundle.getKey(),
                                        bundle.getValue().toArray(),
                                        offsetVoxels,
                                        halfWidth,
                                        voxelSize)
                                .make(work))
                .stream()
                .flatMap(List::stream)
                .toList();
        return new Grid(
                LevelSets.USUAL_NAME,
                LevelSets.closed(ValueType.FLOAT.of(halfWidth * voxelSize), leaves, work),
                transform,
                GridClass.LEVEL_SET);
    }

    /** The triangles within reach of each bundle of columns. */
    private static Map<Coord, Ints> bundlesOf(Soup soup, double reach, Work work) {
        Map<Coord, Ints> bundles = new HashMap<>();
        int[] range = new int[4];
        long entries = 0;
        for (int triangle = 0; triangle < soup.triangles(); triangle++) {
            for (int axis = 0; axis < 2; axis++) {
                double a = soup.coordinate(triangle, 0, axis);
                double b = soup.coordinate(triangle, 1, axis);
                double c = soup.coordinate(triangle, 2, axis);
                range[2 * axis] = (int) Math.ceil(Math.min(a, Math.min(b, c)) - reach) & -Shafts.WIDTH;
                range[2 * axis + 1] = (int) Math.floor(Math.max(a, Math.max(b, c)) + reach);
            }
            entries += ((range[1] - range[0]) / Shafts.WIDTH + 1L) * ((range[3] - range[2]) / Shafts.WIDTH + 1L);
            work.require("the lists of nearby triangles", 2.0 * Integer.BYTES * (double) entries);
            for (int x = range[0]; x <= range[1]; x += Shafts.WIDTH) {
                for (int y = range[2]; y <= range[3]; y += Shafts.WIDTH) {
                    bundles.computeIfAbsent(new Coord(x, y, 0), corner -> new Ints())
                            .add(triangle);
                }
            }
        }
        return bundles;
    }

    /** Whether some voxel is close under a face, and yet has no voxel of the outside anywhere around it. */
    private static boolean hasBuriedFaces(Grid grid, double offset, Work work) {
        double voxelSize = grid.transform().voxelWidth();
        int around = 1 + (int) Math.ceil(offset / voxelSize);
        if (around > LevelSets.halfWidthOf(grid)) {
            return true;
        }
        return work.map("Looking for buried faces", grid.tree().leaves(), () -> {
                    LeafCache voxels = new LeafCache(grid.tree());
                    double[] numbers = new double[Leaf.VOXELS];
                    return leaf -> {
                        leaf.getAll(0, numbers);
                        for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                            double depth = -numbers[slot] - offset;
                            if (depth > 0
                                    && depth <= voxelSize * 0.51
                                    && isBuried(voxels, leaf.originOf(slot), around)) {
                                return true;
                            }
                        }
                        return false;
                    };
                })
                .contains(true);
    }

    private static boolean isBuried(LeafCache voxels, Coord at, int around) {
        // The corners come first, as they are the likeliest to be outside.
        for (int i = 0; i < 27; i++) {
            int x = (i / 9 * 2 % 3 - 1) * around;
            int y = (i / 3 % 3 * 2 % 3 - 1) * around;
            if (voxels.get(at.x() + x, at.y() + y, at.z() + (i % 3 * 2 % 3 - 1) * around, 0) >= 0) {
                return false;
            }
        }
        return true;
    }

    /** Inside, the distance to the outer surface takes over wherever a buried face is clearly nearer than that. */
    private static Grid withoutBuriedFaces(Grid exact, double halfWidth, Work work) {
        double slack = exact.transform().voxelWidth() / 4;
        return Combine.with(
                exact,
                LevelSets.rebuild(exact, 0, halfWidth, work),
                ValueType.FLOAT,
                () -> voxel -> {
                    boolean isBuried = voxel.a[0] < 0
                            && (voxel.b[0] < voxel.a[0] - slack || (voxel.b[0] < 0 && !voxel.isActiveInB));
                    voxel.result[0] = isBuried ? voxel.b[0] : voxel.a[0];
                    voxel.isActive = isBuried ? voxel.isActiveInB : voxel.isActiveInA;
                },
                work);
    }
}
