package io.embercast.engine.assets;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.models.Clip;
import io.embercast.engine.models.Geometry;
import io.embercast.engine.models.Pose;
import io.embercast.engine.models.Primitive;
import io.embercast.graph.glsl.ShaderTemplate;
import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;

/** The vertices of a model in one pose, which a compute pass skins and morphs. */
final class PosedVertices implements AutoCloseable {
    private static final double MOMENT_SECONDS = 1e-5;
    private static final int GROUP_SIZE = 128;

    private final ModelBuffers buffers;
    private final Program kernel;
    private final Texture vertices;
    private final Texture palette;

    /** Where each primitive's bones start in the palette. Primitives of one skin share them. */
    private final Map<List<Primitive.Bone>, Integer> firstBones = new LinkedHashMap<>();

    private final int[] firstBoneOfRange;
    private final int firstWeight;
    private final int[] words;

    PosedVertices(ModelBuffers buffers, GlContext gl) {
        this.buffers = buffers;
        kernel = gl.programs()
                .compute(ShaderTemplate.beside(PosedVertices.class, "pose.comp.glsl")
                        .text())
                .aside();
        vertices = Texture.ofWords(Format.RGBA32F, new int[16 * buffers.model().vertices()]);
        firstBoneOfRange = new int[buffers.ranges().size()];
        int texels = 0;
        int morphs = 0;
        for (int i = 0; i < firstBoneOfRange.length; i++) {
            Primitive primitive = buffers.ranges().get(i).primitive();
            Integer shared = firstBones.putIfAbsent(primitive.bones(), texels);
            firstBoneOfRange[i] = shared == null ? texels : shared;
            texels += shared == null ? 6 * primitive.bones().size() : 0;
            morphs += primitive.geometry().morphs().size();
        }
        firstWeight = texels;
        words = new int[4 * (texels + morphs)];
        palette = Texture.ofWords(Format.RGBA32F, words);
    }

    Texture texture() {
        return vertices;
    }

    /** Leaves its own program current. The speed is in seconds of the clip for each second. */
    void pose(Clip clip, double clipSeconds, double speed) {
        Pose now = new Pose(buffers.model(), clip, clipSeconds);
        Pose soon = new Pose(buffers.model(), clip, clipSeconds, MOMENT_SECONDS);
        double perSecond = speed / MOMENT_SECONDS;
        IntBuffer out = IntBuffer.wrap(words);
        firstBones.keySet().stream().flatMap(List::stream).forEach(bone -> {
            Matrix4d matrix = now.modelFromMesh(bone);
            putRows(out, matrix, 1);
            putRows(out, soon.modelFromMesh(bone).sub(matrix), perSecond);
        });
        // Only the morph targets that count are listed.
        int[] firstWeights = new int[firstBoneOfRange.length + 1];
        firstWeights[0] = firstWeight;
        for (int i = 0; i < firstBoneOfRange.length; i++) {
            Primitive primitive = buffers.ranges().get(i).primitive();
            for (int morph = 0; morph < primitive.geometry().morphs().size(); morph++) {
                double weight = now.morphWeight(primitive, morph);
                double rate = (soon.morphWeight(primitive, morph) - weight) * perSecond;
                if (weight != 0 || rate != 0) {
                    out.put(bits(weight)).put(bits(rate)).put(bits(morph)).put(0);
                }
            }
            firstWeights[i + 1] = out.position() / 4;
        }
        kernel.awaitDraws();
        palette.writeWords(words);
        kernel.use()
                .set("rest", buffers.rest())
                .set("deformers", buffers.deformers())
                .set("palette", palette)
                .setImage("posed", vertices);
        for (int i = 0; i < firstBoneOfRange.length; i++) {
            ModelBuffers.Range range = buffers.ranges().get(i);
            Geometry geometry = range.primitive().geometry();
            int fours = geometry.width(Geometry.Attribute.JOINTS) / 4;
            kernel.setInt("vertexRange", range.firstVertex(), geometry.vertices())
                    .setInt("deformerRange", range.firstDeformerTexel(), ModelBuffers.deformerTexels(geometry))
                    .setInt("skin", firstBoneOfRange[i], fours)
                    .setInt("weightRange", firstWeights[i], firstWeights[i + 1])
                    .dispatchThreads(geometry.vertices(), GROUP_SIZE);
        }
    }

    private static void putRows(IntBuffer out, Matrix4d matrix, double factor) {
        for (int i = 0; i < 12; i++) {
            out.put(bits(factor * matrix.get(i % 4, i / 4)));
        }
    }

    private static int bits(double number) {
        return Float.floatToRawIntBits(Float.isFinite((float) number) ? (float) number : 0);
    }

    @Override
    public void close() {
        kernel.close();
        vertices.close();
        palette.close();
    }
}
