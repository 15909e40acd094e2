package io.embercast.engine.assets;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.models.Geometry;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** The triangles of one part of a model, and fewer of them over the same vertices, which are made when first wanted. */
public final class Triangles {
    /** Fewer than this are not worth thinning. */
    private static final int FEW_CORNERS = 600;

    /**
     * Both are rounded to powers of two, so that few versions are made.
     *
     * @param error how far the triangles may stray, as a share of the part's size
     * @param triangles how many even ones to keep, or 0 for as few as the error allows
     */
    public record Thinning(float error, int triangles) {
        public static final Thinning NONE = new Thinning(0, 0);
        private static final float LEAST_ERROR = 1f / 2048;
        private static final float MOST_ERROR = 1f / 16;
        private static final int FEWEST_TRIANGLES = 128;

        public static Thinning within(float error) {
            return error >= LEAST_ERROR
                    ? new Thinning(Math.scalb(1f, Math.getExponent(Math.min(error, MOST_ERROR))), 0)
                    : NONE;
        }

        /** For a surface that a shader will bend, where flat parts need their vertices too. */
        public static Thinning evenlyTo(int triangles) {
            return new Thinning(MOST_ERROR, Integer.highestOneBit(Math.max(triangles, FEWEST_TRIANGLES)));
        }
    }

    private record Range(Texture indices, int first, int count) {}

    private final Geometry geometry;
    private final int firstVertex;
    private final Range all;
    private final Map<Thinning, CompletableFuture<int[]>> making = new HashMap<>();
    private final Map<Thinning, Range> fewer = new HashMap<>();

    Triangles(Geometry geometry, int firstVertex, Texture indices, int firstIndex) {
        this.geometry = geometry;
        this.firstVertex = firstVertex;
        all = new Range(indices, firstIndex, geometry.indices().length);
    }

    /**
     * Draws counter-clockwise triangles with the current program. {@code gl_VertexID} is a vertex's index.
     *
     * @param waits for the fewer triangles, if they are yet to be made
     */
    public void draw(Program program, int instances, Thinning thinning, boolean waits) {
        Range range = all;
        if (!thinning.equals(Thinning.NONE) && all.count >= FEW_CORNERS) {
            if (waits) {
                making(thinning).join();
            }
            range = thinned(thinning);
        }
        program.drawIndexed(range.indices, range.first, range.count, instances);
    }

    /** A large model takes seconds, so another thread works it out, and until then all are drawn. */
    private synchronized CompletableFuture<int[]> making(Thinning thinning) {
        return fewer.containsKey(thinning)
                ? CompletableFuture.completedFuture(new int[0])
                : making.computeIfAbsent(
                        thinning,
                        unused -> CompletableFuture.supplyAsync(() -> simplified(thinning))
                                .exceptionally(fault -> new int[0]));
    }

    private synchronized Range thinned(Thinning thinning) {
        if (!fewer.containsKey(thinning) && making(thinning).isDone()) {
            int[] indices = requireNonNull(making.remove(thinning)).join();
            fewer.put(
                    thinning,
                    indices.length == 0 ? all : new Range(Texture.ofWords(Format.R32I, indices), 0, indices.length));
            GlContext.current().finish();
        }
        return fewer.getOrDefault(thinning, all);
    }

    private int[] simplified(Thinning thinning) {
        float[] positions = geometry.get(Geometry.Attribute.POSITION);
        FloatBuffer points = MemoryUtil.memAllocFloat(positions.length).put(0, positions);
        IntBuffer source = MemoryUtil.memAllocInt(all.count).put(0, geometry.indices());
        IntBuffer result = MemoryUtil.memAllocInt(all.count);
        try {
            long count = MeshOptimizer.meshopt_simplify(
                    result,
                    source,
                    points,
                    geometry.vertices(),
                    3 * Float.BYTES,
                    Math.min(all.count, 3L * thinning.triangles),
                    thinning.error,
                    thinning.triangles > 0 ? MeshOptimizer.meshopt_SimplifyRegularize : 0,
                    null);
            int[] indices = new int[(int) count];
            Arrays.setAll(indices, i -> firstVertex + result.get(i));
            return indices;
        } finally {
            MemoryUtil.memFree(points);
            MemoryUtil.memFree(source);
            MemoryUtil.memFree(result);
        }
    }

    void close() {
        fewer.values().stream().filter(it -> !it.equals(all)).forEach(it -> it.indices.close());
    }
}
