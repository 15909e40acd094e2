package io.embercast.engine.assets;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.images.Image8;
import io.embercast.engine.models.AlphaMode;
import io.embercast.engine.models.Material;
import io.embercast.engine.models.Model;
import io.embercast.engine.models.Primitive;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.joml.Matrix3x2fc;
import org.joml.Vector4fc;

/** The base colours of all of a model's parts in one texture, so that a particle can take that of any point. */
final class Swatches {
    private static final int MAX_SIDE = 512;
    private static final int MAX_TEXELS = 1 << 23;
    private static final int WORDS_PER_PART = 16;

    private Swatches() {}

    /** The layout is in model-surface.glsl. */
    static Texture of(Model model) {
        List<Material> materials =
                model.primitives().stream().map(Primitive::material).toList();
        IdentityHashMap<Image8, Integer> starts = new IdentityHashMap<>();
        materials.forEach(material -> layerOf(material).ifPresent(layer -> starts.put(layer.image(), 0)));
        int side = (int) Math.max(1, Math.min(MAX_SIDE, Math.sqrt((double) MAX_TEXELS / Math.max(1, starts.size()))));
        IntBuffer words =
                IntBuffer.allocate((WORDS_PER_PART * materials.size() + side * side * starts.size() + 3) & ~3);
        words.position(WORDS_PER_PART * materials.size());
        starts.replaceAll((image, unused) -> putShrunk(image, side, words));
        words.rewind();
        for (Material material : materials) {
            Vector4fc color = material.baseColor();
            putFloats(
                    words,
                    color.x(),
                    color.y(),
                    color.z(),
                    material.coverage().alphaMode() == AlphaMode.OPAQUE ? 1 : color.w());
            layerOf(material)
                    .ifPresentOrElse(
                            layer -> {
                                Matrix3x2fc m = layer.imageFromUv();
                                putFloats(
                                        words,
                                        m.m00(),
                                        m.m10(),
                                        m.m20(),
                                        code(layer.sampling().alongU()));
                                putFloats(
                                        words,
                                        m.m01(),
                                        m.m11(),
                                        m.m21(),
                                        code(layer.sampling().alongV()));
                                words.put(requireNonNull(starts.get(layer.image())))
                                        .put(side)
                                        .put(layer.usesUv1() ? 1 : 0);
                                words.put(material.coverage().alphaMode() == AlphaMode.OPAQUE ? 1 : 0);
                            },
                            () -> words.position(words.position() + WORDS_PER_PART - 4));
        }
        return Texture.ofWords(Format.RGBA32I, words.array());
    }

    private static Optional<Material.Layer> layerOf(Material material) {
        return Optional.ofNullable(material.layers().get(Material.Slot.BASE_COLOR));
    }

    private static float code(Material.Wrap wrap) {
        return switch (wrap) {
            case REPEAT -> 0;
            case CLAMP -> 1;
            case MIRROR -> 2;
        };
    }

    private static int putShrunk(Image8 image, int side, IntBuffer words) {
        int start = words.position();
        IntBuffer texels = image.rgba().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
        for (int i = 0; i < side * side; i++) {
            int row = i / side;
            int x = (int) ((i % side + 0.5) * image.width() / side);
            int y = (int) ((row + 0.5) * image.height() / side);
            words.put(texels.get(y * image.width() + x));
        }
        return start;
    }

    private static void putFloats(IntBuffer words, float... numbers) {
        for (float number : numbers) {
            words.put(Float.floatToRawIntBits(number));
        }
    }
}
