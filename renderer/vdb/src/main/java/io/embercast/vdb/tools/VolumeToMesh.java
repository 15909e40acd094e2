package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tile;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.meshes.Mesh;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the surface at which a grid has a value, by dual marching cubes. The mesh is closed. */
public final class VolumeToMesh {
    /** A patch, its vertices as objects and as numbers, and its faces. */
    private static final int BYTES_PER_PATCH = 8000;

    private VolumeToMesh() {}

    /** 0 for a level set, and else half way from the background to the greatest value. */
    public static double usualIsoValue(Grid grid) {
        return grid.isLevelSet()
                ? 0
                : (grid.background().asDouble()
                                + grid.summary().max().orElse(grid.background()).asDouble())
                        / 2;
    }

    /**
     * The inside is the side away from the background: below the value in a level set, and above it in fog.
     *
     * @param adaptivity 0 gives a quad for each voxel of the surface. Up to 1, ever less flat parts get larger faces
     */
    public static Mesh convert(Grid grid, double isoValue, double adaptivity, Work work) {
        ToolException.requireBetween("adaptivity", adaptivity, 0, 1);
        if (grid.valueType().components() > 1) {
            throw new ToolException(grid, "holds vectors, and only numbers have a surface");
        }
        double background = grid.background().asDouble();
        if (!Double.isFinite(isoValue) || (grid.isLevelSet() && Math.abs(isoValue) >= background)) {
            throw new ToolException(grid, "has no surface at " + isoValue + ", which is outside its narrow band");
        }
        List<CoordBox> boxes = Stream.concat(
                        grid.tree().leaves().stream().map(Leaf::bounds),
                        grid.tree().activeTiles().map(Tile::bounds))
                .toList();
        List<Coord> origins = new Cover("the mesh", ValueType.BOOL, work)
                .add(boxes, new Vec3(1, 1, 1), Vec3.ZERO)
                .origins();
        work.require("the mesh", grid.tree().leaves().size() / 2.0 * BYTES_PER_PATCH);
        List<Patch> patches = work
                .map(
                        "Finding the surface",
                        origins,
                        () -> new Patch.Maker(grid.tree(), isoValue, background > isoValue ? 1 : -1, adaptivity)::make)
                .stream()
                .filter(patch -> !patch.vertices.isEmpty())
                .toList();
        Map<Coord, Patch> byOrigin = new HashMap<>();
        int count = 0;
        for (Patch patch : patches) {
            byOrigin.put(patch.origin, patch);
            patch.base = count;
            count += patch.vertices.size();
        }
        float[] positions = new float[3 * count];
        boolean mirrors = grid.transform().determinant() < 0;
        List<Faces> faces = work.map("Making faces", patches, () -> patch -> {
            int to = 3 * patch.base;
            for (Vec3 vertex : patch.vertices) {
                for (double number : grid.transform().worldFromIndex(vertex).toArray()) {
                    positions[to++] = (float) number;
                }
            }
            return facesOf(patch, byOrigin, mirrors);
        });
        return new Mesh(positions, joined(faces, Faces::triangles), joined(faces, Faces::quads));
    }

    private record Faces(Ints triangles, Ints quads) {}

    private static int[] joined(List<Faces> faces, Function<Faces, Ints> kind) {
        IntBuffer all =
                IntBuffer.allocate(faces.stream().map(kind).mapToInt(Ints::size).sum());
        faces.forEach(some -> all.put(kind.apply(some).toArray()));
        return all.array();
    }

    /** Each edge that the surface crosses gives a face, of the vertices of the four cells around it. */
    private static Faces facesOf(Patch patch, Map<Coord, Patch> byOrigin, boolean mirrors) {
        Patch[] below = new Patch[8];
        Arrays.setAll(
                below,
                i -> byOrigin.getOrDefault(
                        patch.origin.plus(-8 * (i >> 2), -8 * (i >> 1 & 1), -8 * (i & 1)), Patch.EMPTY));
        Faces faces = new Faces(new Ints(), new Ints());
        int[] ring = new int[4];
        for (int slot = 0; slot < Leaf.VOXELS; slot++) {
            int inside = patch.caseAt(slot);
            for (int axis = 0; axis < 3; axis++) {
                if (CellLoops.at(inside, axis) >= 0
                        && findRing(below, slot, axis, ((inside & 1) == 0) != mirrors, ring)) {
                    add(ring, faces);
                }
            }
        }
        return faces;
    }

    /** False at a change of sign between two inactive tiles, which has no cells. */
    private static boolean findRing(Patch[] below, int slot, int axis, boolean isReversed, int[] ring) {
        int u = 4 >> (axis + 1) % 3;
        int v = 4 >> (axis + 2) % 3;
        for (int i = 0; i < 4; i++) {
            int back = (i == 1 || i == 2 ? u : 0) | (i >= 2 ? v : 0);
            int x = (slot >> 6) - (back >> 2);
            int y = (slot >> 3 & 7) - (back >> 1 & 1);
            int z = (slot & 7) - (back & 1);
            Patch owner = below[(x < 0 ? 4 : 0) | (y < 0 ? 2 : 0) | (z < 0 ? 1 : 0)];
            if (owner.vertices.isEmpty()) {
                return false;
            }
            ring[isReversed ? 3 - i : i] = owner.vertexAt(LeafCache.slotOf(x, y, z), 3 * back + axis);
        }
        return true;
    }

    /** Cells that were merged share their vertex, which leaves a triangle or nothing. */
    private static void add(int[] ring, Faces faces) {
        int corners = 0;
        for (int i = 0; i < 4; i++) {
            corners += ring[i] != ring[(i + 1) % 4] ? 1 : 0;
        }
        for (int i = 0; i < 4 && corners > 2; i++) {
            if (ring[i] != ring[(i + 1) % 4]) {
                (corners == 4 ? faces.quads : faces.triangles).add(ring[i]);
            }
        }
    }
}
