package io.embercast.vdb.files;

import io.embercast.vdb.Transform;
import io.embercast.vdb.Vec3;
import java.util.Arrays;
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

    /** Writes the simplest map that fits, since many of OpenVDB's tools ask for a uniform scale by its type. */
    static void write(Output out, Transform transform) {
        double[] matrix = transform.worldFromIndexMatrix();
        if (IntStream.of(1, 2, 4, 6, 8, 9).anyMatch(offDiagonal -> matrix[offDiagonal] != 0)) {
            out.string("AffineMap");
            out.doubles(matrix);
            return;
        }
        double[] scale = {matrix[0], matrix[5], matrix[10]};
        boolean uniform = scale[0] == scale[1] && scale[0] == scale[2];
        boolean moved = transform.translation().length() != 0;
        out.string((uniform ? "Uniform" : "") + (moved ? "ScaleTranslateMap" : "ScaleMap"));
        if (moved) {
            out.doubles(transform.translation().toArray());
        }
        out.doubles(scale);
        out.doubles(Arrays.stream(scale).map(Math::abs).toArray());
        out.doubles(Arrays.stream(scale).map(size -> 1 / size).toArray());
        out.doubles(Arrays.stream(scale).map(size -> 1 / (size * size)).toArray());
        out.doubles(Arrays.stream(scale).map(size -> 0.5 / size).toArray());
    }
}
