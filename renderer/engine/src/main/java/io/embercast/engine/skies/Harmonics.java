package io.embercast.engine.skies;

import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * The radiance of a white matte surface under a sky, in nine spherical harmonics (Ramamoorthi and Hanrahan, "An Efficient
 * Representation for Irradiance Environment Maps", 2001).
 *
 * @param terms the factors of 1, x, y, z, xy, yz, zx, 3zz - 1 and xx - yy of the normal
 */
public record Harmonics(List<Vector3fc> terms) {
    /** 4 pi times the square of each harmonic's norm, times its band's share of a clamped cosine: 1, 2/3 or 1/4. */
    private static final float[] WEIGHTS = {1, 2, 2, 2, 15 / 4f, 15 / 4f, 15 / 4f, 5 / 16f, 15 / 16f};

    interface Texels {
        Vector3f at(Face face, int x, int y);
    }

    static Harmonics of(int side, Texels texels) {
        List<Vector3d> sums =
                Stream.generate(Vector3d::new).limit(WEIGHTS.length).toList();
        double wholeSphere = 0;
        for (Face face : Face.values()) {
            for (int texel = 0; texel < side * side; texel++) {
                int x = texel % side;
                int y = texel / side;
                Vector3f n = face.toward((2f * x + 1) / side - 1, (2f * y + 1) / side - 1);
                double solidAngle = 1 / (n.lengthSquared() * n.length());
                n.normalize();
                float[] basis = {
                    1, n.x, n.y, n.z, n.x * n.y, n.y * n.z, n.z * n.x, 3 * n.z * n.z - 1, n.x * n.x - n.y * n.y
                };
                Vector3f radiance = texels.at(face, x, y);
                for (int i = 0; i < basis.length; i++) {
                    sums.get(i).fma(solidAngle * basis[i] * WEIGHTS[i], radiance);
                }
                wholeSphere += solidAngle;
            }
        }
        double total = wholeSphere;
        return new Harmonics(sums.stream()
                .<Vector3fc>map(sum -> new Vector3f().set(sum.div(total)))
                .toList());
    }

    /** The sky's mean over all directions. */
    public Vector3fc mean() {
        return terms.get(0);
    }
}
