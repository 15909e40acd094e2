package io.embercast.engine.assets;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.models.Geometry;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** The triangles of one part of a model, and fewer of them over the same vertices, which are made when first wanted. */
public final class Triangles {
    /** Fewer than this are not worth thinning. */
    private static final int FEW_CORNERS = 600;
    /** Errors are powers of two, as shares of the part's size. */
    private static final int FINEST_POWER = -11;

    private static final int COARSEST_POWER = -4;

    private record Range(Texture indices, int first, int count) {}

    private final Geometry geometry;
    private final int firstVertex;
    private final Range all;
    private final Map<Integer, CompletableFuture<int[]>> making = new HashMap<>();
    private final Map<Integer, Range> fewer = new HashMap<>();

    Triangles(Geometry geometry, int firstVertex, Texture indices, int firstIndex) {
        this.geometry = geometry;
        this.firstVertex = firstVertex;
        all = new Range(indices, firstIndex, geometry.indices().length);
    }

    /**
     * Draws counter-clockwise triangles with the current program. {@code gl_VertexID} is a vertex's index.
     *
     * @param error how far they may stray, as a share of the part's size. 0 draws them all
     */
    public void draw(Program program, int instances, float error) {
        int power = Math.min(Math.getExponent(error), COARSEST_POWER);
        Range range = error > 0 && power >= FINEST_POWER && all.count >= FEW_CORNERS ? within(power) : all;
        program.drawIndexed(range.indices, range.first, range.count, instances);
    }

    /** A large model takes seconds, so another thread works it out, and until then all are drawn. */
    private Range within(int power) {
        if (!fewer.containsKey(power)) {
            var made = making.computeIfAbsent(
                    power, unused -> CompletableFuture.supplyAsync(() -> simplified(power), ForkJoinPool.commonPool()));
            if (made.isDone()) {
                int[] indices = made.exceptionally(fault -> new int[0]).join();
                making.remove(power);
                fewer.put(
                        power,
                        indices.length == 0
                                ? all
                                : new Range(Texture.ofWords(Format.R32I, indices), 0, indices.length));
            }
        }
        return fewer.getOrDefault(power, all);
    }

    private int[] simplified(int power) {
        float[] positions = geometry.get(Geometry.Attribute.POSITION);
        FloatBuffer points = MemoryUtil.memAllocFloat(positions.length).put(0, positions);
        IntBuffer source = MemoryUtil.memAllocInt(all.count).put(0, geometry.indices());
        IntBuffer result = MemoryUtil.memAllocInt(all.count);
        try {
            long count = MeshOptimizer.meshopt_simplify(
                    result, source, points, geometry.vertices(), 3 * Float.BYTES, 0, Math.scalb(1f, power), 0, null);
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
