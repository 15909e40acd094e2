package io.embercast.vdb.tools;

import java.util.stream.IntStream;

/**
 * The sheets of surface in a cell between eight voxels. Corner {@code c} is at x = c / 4, y = c / 2 % 2, z = c % 2, and
 * a case has a bit for each corner that is inside. Edge {@code 3 c + axis} runs up from corner c.
 */
final class CellLoops {
    static final int EDGES = 24;
    private static final byte[] LOOP_OF_EDGE = new byte[256 * EDGES];
    private static final byte[] LOOPS = new byte[256];

    static {
        IntStream.range(0, 256).forEach(CellLoops::work);
    }

    private CellLoops() {}

    static int count(int inside) {
        return LOOPS[inside];
    }

    /** The sheet that crosses an edge, or -1. */
    static int at(int inside, int edge) {
        return LOOP_OF_EDGE[inside * EDGES + edge];
    }

    static int endOf(int edge) {
        return edge / 3 | 4 >> edge % 3;
    }

    private static boolean crosses(int inside, int edge) {
        return ((inside >> (edge / 3) ^ inside >> endOf(edge)) & 1) != 0;
    }

    /** Two cells agree about the face between them, since where it has four crossings its inside corners stay apart. */
    private static void work(int inside) {
        Groups loops = new Groups(EDGES);
        for (int face = 0; face < 6; face++) {
            int bit = 4 >> (face / 2);
            int side = face % 2 * bit;
            int[] edges = IntStream.range(0, EDGES)
                    .filter(edge -> (edge / 3 & bit) == side && (endOf(edge) & bit) == side && crosses(inside, edge))
                    .toArray();
            for (int a : edges) {
                for (int b : edges) {
                    if (edges.length == 2 || insideEndOf(inside, a) == insideEndOf(inside, b)) {
                        loops.join(a, b);
                    }
                }
            }
        }
        for (int edge = 0; edge < EDGES; edge++) {
            int first = loops.of(edge);
            LOOP_OF_EDGE[inside * EDGES + edge] = !crosses(inside, edge)
                    ? -1
                    : first == edge ? LOOPS[inside]++ : LOOP_OF_EDGE[inside * EDGES + first];
        }
    }

    private static int insideEndOf(int inside, int edge) {
        return (inside >> (edge / 3) & 1) != 0 ? edge / 3 : endOf(edge);
    }
}
