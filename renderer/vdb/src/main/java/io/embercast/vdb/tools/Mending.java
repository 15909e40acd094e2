package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Closes a mesh, so that every point has a whole winding number: welds its seams, turns flipped faces to agree with
 * their neighbours, and caps its holes.
 */
final class Mending {
    private static final double WELD_VOXELS = 0.5;

    private final Soup soup;
    private final int[] corners;

    // The half-edges by their lesser vertex. Half-edge h runs from corner h to the next one of its triangle.
    private final int[] firstEdge;
    private final int[] edges;

    private Mending(Soup soup) {
        this.soup = soup;
        corners = soup.corners;
        firstEdge = new int[soup.positions.length / 3 + 1];
        edges = new int[corners.length];
    }

    /** It changes the soup's corners. */
    static Soup close(Soup soup, Work work) {
        Mending mending = new Mending(soup);
        for (double tolerance : new double[] {0, WELD_VOXELS}) {
            int[] rim = mending.rim();
            if (rim.length == 0) {
                return soup;
            }
            work.check();
            mending.weld(rim, tolerance);
        }
        mending.orient();
        work.check();
        return mending.capped(mending.rim());
    }

    private int end(int edge) {
        return corners[edge % 3 == 2 ? edge - 2 : edge + 1];
    }

    private int lesser(int edge) {
        return Math.min(corners[edge], end(edge));
    }

    private int greater(int edge) {
        return Math.max(corners[edge], end(edge));
    }

    /** Sorts the half-edges, so that those between the same two vertices are next to each other. */
    private void index() {
        Arrays.fill(firstEdge, 0);
        for (int edge = 0; edge < edges.length; edge++) {
            firstEdge[lesser(edge) + 1]++;
        }
        for (int vertex = 1; vertex < firstEdge.length; vertex++) {
            firstEdge[vertex] += firstEdge[vertex - 1];
        }
        int[] next = firstEdge.clone();
        long[] keys = new long[edges.length];
        for (int edge = 0; edge < edges.length; edge++) {
            keys[next[lesser(edge)]++] = (long) greater(edge) << 32 | edge;
        }
        IntStream.range(1, firstEdge.length)
                .parallel()
                .forEach(vertex -> Arrays.sort(keys, firstEdge[vertex - 1], firstEdge[vertex]));
        Arrays.setAll(edges, i -> (int) keys[i]);
    }

    private int endOfRun(int from) {
        int to = from + 1;
        while (to < edges.length
                && greater(edges[to]) == greater(edges[from])
                && lesser(edges[to]) == lesser(edges[from])) {
            to++;
        }
        return to;
    }

    /** The two vertices of each half-edge that no opposite one cancels. */
    private int[] rim() {
        index();
        Ints rim = new Ints();
        for (int from = 0; from < edges.length; ) {
            int to = endOfRun(from);
            int balance = 0;
            for (int i = from; i < to; i++) {
                balance += Integer.compare(end(edges[i]), corners[edges[i]]);
            }
            for (int i = 0; i < Math.abs(balance); i++) {
                rim.add(balance > 0 ? lesser(edges[from]) : greater(edges[from]));
                rim.add(balance > 0 ? greater(edges[from]) : lesser(edges[from]));
            }
            from = to;
        }
        return rim.toArray();
    }

    private void weld(int[] rim, double tolerance) {
        int[] welded = IntStream.range(0, firstEdge.length).toArray();
        Map<Vec3, Integer> byPlace = new HashMap<>();
        Map<Coord, List<Integer>> byVoxel = new HashMap<>();
        BitSet onRim = new BitSet();
        Arrays.stream(rim).forEach(onRim::set);
        onRim.stream()
                .forEach(vertex -> welded[vertex] = tolerance == 0
                        ? byPlace.computeIfAbsent(soup.vertex(vertex), place -> vertex)
                        : nearOrNew(vertex, tolerance, byVoxel));
        Arrays.setAll(corners, i -> welded[corners[i]]);
    }

    private int nearOrNew(int vertex, double tolerance, Map<Coord, List<Integer>> byVoxel) {
        Vec3 point = soup.vertex(vertex);
        Coord low = Coord.nearest(point.minus(new Vec3(0.5, 0.5, 0.5)));
        for (int i = 0; i < 8; i++) {
            for (int other : byVoxel.getOrDefault(low.plus(i >> 2, i >> 1 & 1, i & 1), List.of())) {
                if (soup.vertex(other).minus(point).length() <= tolerance) {
                    return other;
                }
            }
        }
        byVoxel.computeIfAbsent(Coord.nearest(point), voxel -> new ArrayList<>())
                .add(vertex);
        return vertex;
    }

    /** Across each edge of just two faces, they must run opposite ways. In each sheet the majority decides. */
    private void orient() {
        index();
        // Number 2t is triangle t as it is, and 2t + 1 is the same turned over.
        Groups agreeing = new Groups(2 * soup.triangles());
        for (int from = 0; from < edges.length; from = endOfRun(from)) {
            if (endOfRun(from) == from + 2 && lesser(edges[from]) != greater(edges[from])) {
                int a = 2 * (edges[from] / 3);
                int b = 2 * (edges[from + 1] / 3) + (corners[edges[from]] == corners[edges[from + 1]] ? 1 : 0);
                if (agreeing.of(a) != agreeing.of(b ^ 1)) {
                    agreeing.join(a, b);
                    agreeing.join(a ^ 1, b ^ 1);
                }
            }
        }
        int[] votes = new int[2 * soup.triangles()];
        IntStream.range(0, soup.triangles()).forEach(triangle -> votes[agreeing.of(2 * triangle)]++);
        for (int triangle = 0; triangle < soup.triangles(); triangle++) {
            int kept = agreeing.of(2 * triangle);
            int turned = agreeing.of(2 * triangle + 1);
            if (votes[turned] > votes[kept] || (votes[turned] == votes[kept] && turned < kept)) {
                int first = corners[3 * triangle];
                corners[3 * triangle] = corners[3 * triangle + 1];
                corners[3 * triangle + 1] = first;
            }
        }
    }

    /** A fan from the middle of each connected rim. */
    private Soup capped(int[] rim) {
        int vertices = soup.positions.length / 3;
        Groups holes = new Groups(vertices);
        for (int i = 0; i < rim.length; i += 2) {
            holes.join(rim[i], rim[i + 1]);
        }
        Map<Integer, List<Integer>> edgesByHole = IntStream.range(0, rim.length / 2)
                .boxed()
                .collect(Collectors.groupingBy(edge -> holes.of(rim[2 * edge]), TreeMap::new, Collectors.toList()));
        double[] positions = Arrays.copyOf(soup.positions, 3 * (vertices + edgesByHole.size()));
        IntBuffer all = IntBuffer.allocate(corners.length + rim.length / 2 * 3).put(corners);
        int middle = vertices;
        for (List<Integer> hole : edgesByHole.values()) {
            for (int edge : hole) {
                all.put(rim[2 * edge + 1]).put(rim[2 * edge]).put(middle);
                for (int axis = 0; axis < 3; axis++) {
                    positions[3 * middle + axis] += positions[3 * rim[2 * edge] + axis] / hole.size();
                }
            }
            middle++;
        }
        return new Soup(positions, all.array());
    }
}
