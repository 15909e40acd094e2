package io.embercast.engine.assets;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.images.Image8;
import io.embercast.engine.models.Clip;
import io.embercast.engine.models.Extent;
import io.embercast.engine.models.Geometry;
import io.embercast.engine.models.Geometry.Attribute;
import io.embercast.engine.models.Material;
import io.embercast.engine.models.Model;
import io.embercast.engine.models.Pose;
import io.embercast.engine.models.Primitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What a model has on the GPU whatever its pose. All the clips of one file share it, on any thread. */
final class ModelBuffers {
    /** Where a primitive starts in the buffers. */
    record Range(Primitive primitive, int firstVertex, int firstIndex, int firstDeformerTexel) {}

    private final Model model;
    private final List<Range> ranges = new ArrayList<>();
    private final List<GpuModel.Part> parts = new ArrayList<>();
    private final List<Runnable> closers = new ArrayList<>();
    private final Texture rest;
    private final Texture deformers;
    private final Texture indices;
    private @Nullable Texture swatches;

    ModelBuffers(Model model) {
        this.model = model;
        int vertices = 0;
        int corners = 0;
        int texels = 0;
        for (Primitive primitive : model.primitives()) {
            Geometry geometry = primitive.geometry();
            ranges.add(new Range(primitive, vertices, corners, texels));
            vertices += geometry.vertices();
            corners += geometry.indices().length;
            texels += geometry.vertices() * deformerTexels(geometry);
        }
        rest = own(Texture.ofWords(Format.RGBA32F, restWords(vertices)));
        deformers = own(Texture.ofWords(Format.RGBA32F, deformerWords(texels)));
        indices = own(Texture.ofWords(
                Format.R32I,
                ranges.stream()
                        .flatMapToInt(it ->
                                Arrays.stream(it.primitive.geometry().indices()).map(i -> i + it.firstVertex))
                        .toArray()));
        addParts();
    }

    /** For each vertex: joints and weights in fours, then three offsets for each morph target. */
    static int deformerTexels(Geometry geometry) {
        return geometry.width(Attribute.JOINTS) / 2 + 3 * geometry.morphs().size();
    }

    /** The layout is in model.glsl. */
    private int[] restWords(int vertices) {
        int[] words = new int[24 * vertices];
        Pose atRest = new Pose(model, Clip.REST, 0);
        for (int part = 0; part < ranges.size(); part++) {
            Geometry geometry = ranges.get(part).primitive.geometry();
            float[] placed = atRest.positions(ranges.get(part).primitive);
            int first = 24 * ranges.get(part).firstVertex;
            for (int vertex = 0; vertex < geometry.vertices(); vertex++) {
                int at = first + 24 * vertex;
                copy(geometry.get(Attribute.POSITION), 3 * vertex, words, at, 3);
                copy(geometry.get(Attribute.NORMAL), 3 * vertex, words, at + 4, 3);
                copy(geometry.get(Attribute.TANGENT), 4 * vertex, words, at + 8, 4);
                copy(geometry.get(Attribute.UV), 2 * vertex, words, at + 12, 2);
                copy(
                        geometry.get(geometry.has(Attribute.UV1) ? Attribute.UV1 : Attribute.UV),
                        2 * vertex,
                        words,
                        at + 14,
                        2);
                Arrays.fill(words, at + 16, at + 20, Float.floatToRawIntBits(1));
                copy(geometry.get(Attribute.COLOR), 4 * vertex, words, at + 16, 4);
                copy(placed, 3 * vertex, words, at + 20, 3);
                words[at + 23] = Float.floatToRawIntBits(part);
            }
        }
        return words;
    }

    private int[] deformerWords(int texels) {
        int[] words = new int[4 * texels];
        int at = 0;
        for (Range range : ranges) {
            Geometry geometry = range.primitive.geometry();
            int influences = geometry.width(Attribute.JOINTS);
            for (int vertex = 0; vertex < geometry.vertices(); vertex++) {
                for (int four = 0; four < influences; four += 4, at += 8) {
                    copy(geometry.get(Attribute.JOINTS), influences * vertex + four, words, at, 4);
                    copy(geometry.get(Attribute.WEIGHTS), influences * vertex + four, words, at + 4, 4);
                }
                for (Geometry.Morph morph : geometry.morphs()) {
                    copy(morph.get(Attribute.POSITION), 3 * vertex, words, at, 3);
                    copy(morph.get(Attribute.NORMAL), 3 * vertex, words, at + 4, 3);
                    copy(morph.get(Attribute.TANGENT), 3 * vertex, words, at + 8, 3);
                    at += 12;
                }
            }
        }
        return words;
    }

    private static void copy(float[] numbers, int from, int[] words, int to, int count) {
        for (int i = 0; i < count && numbers.length > 0; i++) {
            words[to + i] = Float.floatToRawIntBits(Float.isFinite(numbers[from + i]) ? numbers[from + i] : 0);
        }
    }

    private void addParts() {
        Pose atRest = new Pose(model, Clip.REST, 0);
        IdentityHashMap<Material, ImportedMaterial> materials = new IdentityHashMap<>();
        IdentityHashMap<Image8, Map<List<Object>, Texture>> textures = new IdentityHashMap<>();
        BiFunction<Material.Slot, Material.Layer, Texture> upload =
                (slot, layer) -> textures.computeIfAbsent(layer.image(), image -> new HashMap<>())
                        .computeIfAbsent(List.of(slot.isColor(), layer.sampling()), key -> own(upload(slot, layer)));
        for (Range range : ranges) {
            Primitive primitive = range.primitive;
            Triangles triangles = new Triangles(primitive.geometry(), range.firstVertex, indices, range.firstIndex);
            closers.add(triangles::close);
            parts.add(new GpuModel.Part(
                    primitive.name(),
                    materials.computeIfAbsent(primitive.material(), it -> new ImportedMaterial(it, upload)),
                    Extent.of(List.of(primitive), atRest).orOrigin().center(),
                    triangles));
        }
    }

    private static Texture upload(Material.Slot slot, Material.Layer layer) {
        Image8 image = layer.image();
        Material.Sampling sampling = layer.sampling();
        return Texture.mipmapped(
                        slot.isColor() ? Format.SRGB8_ALPHA8 : Format.RGBA8,
                        image.width(),
                        image.height(),
                        image.rgba())
                .sampled(
                        Texture.Wrap.valueOf(sampling.alongU().name()),
                        Texture.Wrap.valueOf(sampling.alongV().name()),
                        sampling.isNearest());
    }

    private Texture own(Texture texture) {
        closers.add(texture::close);
        return texture;
    }

    Model model() {
        return model;
    }

    List<Range> ranges() {
        return ranges;
    }

    List<GpuModel.Part> parts() {
        return parts;
    }

    Texture rest() {
        return rest;
    }

    Texture deformers() {
        return deformers;
    }

    Texture indices() {
        return indices;
    }

    synchronized Texture swatches() {
        if (swatches == null) {
            swatches = own(Swatches.of(model));
            GlContext.current().finish();
        }
        return swatches;
    }

    void close() {
        closers.forEach(Runnable::run);
    }
}
