package io.embercast.vdb.files;

import io.embercast.vdb.Transform;
import io.embercast.vdb.Vec3;
import java.util.stream.IntStream;

/** OpenVDB's maps from index space to world space. */
final class VdbMaps {
    /** After a scale come four vectors that follow from it. */
    private static final int DERIVED_SCALE_BYTES = 4 * 3 * Double.BYTES;

    private VdbMaps() {}

    static Transform read(Input in) {
        String kind = in.string();
        try {
            return switch (kind) {
                case "AffineMap", "UnitaryMap" ->
                    Transform.ofMatrix(IntStream.range(0, 16)
                            .mapToDouble(i -> in.float64())
                            .toArray());
                case "TranslationMap" -> Transform.ofVoxelSize(new Vec3(1, 1, 1), in.vec3());
                case "ScaleMap", "UniformScaleMap" -> readScale(in, Vec3.ZERO);
                case "ScaleTranslateMap", "UniformScaleTranslateMap" -> readScale(in, in.vec3());
                case "NonlinearFrustumMap" ->
                    throw in.refusal(
                            "a frustum transform (NonlinearFrustumMap) is not supported; resample the grid to a linear one");
                default -> throw in.error("the transform " + Input.quote(kind) + " is unknown");
            };
        } catch (IllegalArgumentException e) {
            throw in.error("the " + kind + " is not a finite, invertible, affine transform");
        }
    }

    private static Transform readScale(Input in, Vec3 translation) {
        Vec3 scale = in.vec3();
        in.skip(DERIVED_SCALE_BYTES);
        return Transform.ofVoxelSize(scale, translation);
    }
}
