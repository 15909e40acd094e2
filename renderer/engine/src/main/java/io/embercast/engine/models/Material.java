package io.embercast.engine.models;

import io.embercast.engine.images.Image8;
import java.util.Map;
import org.joml.Matrix3x2f;
import org.joml.Matrix3x2fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.joml.Vector4f;
import org.joml.Vector4fc;

/** What a model's file says of a surface, in the terms of glTF's metallic-roughness model. Colours are linear. */
public record Material(
        Vector4fc baseColor,
        Vector3fc emission,
        float metallic,
        float roughness,
        Coverage coverage,
        boolean isUnlit,
        Map<Slot, Layer> layers) {
    static final Material PLAIN = new Material(
            new Vector4f(0.6f, 0.6f, 0.6f, 1),
            new Vector3f(),
            0,
            0.5f,
            new Coverage(AlphaMode.OPAQUE, 0.5f, false),
            false,
            Map.of());

    public record Coverage(AlphaMode alphaMode, float alphaCutoff, boolean isTwoSided) {}

    public enum Slot {
        BASE_COLOR,
        EMISSION,
        /** Metalness in blue, and roughness in green. */
        METALLIC_ROUGHNESS,
        METALLIC,
        ROUGHNESS,
        OPACITY,
        OCCLUSION,
        NORMAL;

        public boolean isColor() {
            return this == BASE_COLOR || this == EMISSION;
        }
    }

    /**
     * An image on the surface.
     *
     * @param imageFromUv to coordinates with 0,0 at the image's top left
     * @param strength of a normal map or of occlusion
     */
    public record Layer(Image8 image, Sampling sampling, boolean usesUv1, Matrix3x2fc imageFromUv, float strength) {
        static Matrix3x2f upsideDown() {
            return new Matrix3x2f(1, 0, 0, -1, 0, 1);
        }
    }

    public record Sampling(Wrap alongU, Wrap alongV, boolean isNearest) {}

    public enum Wrap {
        REPEAT,
        CLAMP,
        MIRROR
    }
}
