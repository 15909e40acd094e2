package io.embercast.engine.view;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Texture;

/**
 * How much of even light a rough mirror sends to the eye in one bounce, as a factor on its reflectance and a term, by
 * the cosine of the view and by roughness (Karis, "Real Shading in Unreal Engine 4", 2013). The usual curve fits are
 * up to a third out for rough metal, so the integral is taken.
 */
final class MirroredShares implements Canvas.Owned {
    private static final int SIDE = 32;
    private static final int SAMPLES = 256;
    private static final float[] TABLE = integrate();
    private static final Canvas.Part<MirroredShares> PART = canvas -> new MirroredShares();

    private final Texture texture = Texture.flat(Format.RG32F, SIDE, SIDE).filled(TABLE);

    static Texture of(Canvas canvas) {
        return canvas.get(PART).texture;
    }

    private static float[] integrate() {
        float[] table = new float[2 * SIDE * SIDE];
        for (int row = 0; row < SIDE; row++) {
            double squared = Math.pow(Math.max((double) row / (SIDE - 1), 0.02), 4);
            for (int i = 0; i < SAMPLES; i++) {
                // A facet's normal, as likely as GGX has it, from a Hammersley point.
                double share = (i + 0.5) / SAMPLES;
                double up = Math.sqrt((1 - share) / (1 + (squared - 1) * share));
                double aside = Math.sqrt(1 - up * up)
                        * StrictMath.cos(Math.PI * ((Integer.reverse(i) >>> 8) / 16777216.0 + 0.5 / SAMPLES));
                for (int column = 0; column < SIDE; column++) {
                    double seen = Math.max((double) column / (SIDE - 1), 0.01);
                    double turn = seen * up + Math.sqrt(1 - seen * seen) * aside;
                    double lit = 2 * turn * up - seen;
                    if (lit > 0) {
                        double masking = 2
                                * lit
                                / (lit * Math.sqrt(seen * seen * (1 - squared) + squared)
                                        + seen * Math.sqrt(lit * lit * (1 - squared) + squared));
                        double weight = masking * turn / up / SAMPLES;
                        double edge = (1 - turn) * (1 - turn) * (1 - turn) * (1 - turn) * (1 - turn);
                        table[2 * (row * SIDE + column)] += (float) (weight * (1 - edge));
                        table[2 * (row * SIDE + column) + 1] += (float) (weight * edge);
                    }
                }
            }
        }
        return table;
    }

    @Override
    public void close() {
        texture.close();
    }
}
