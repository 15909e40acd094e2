package io.embercast.engine.grids;

import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.Work;

/** How much of the GPU one volume may take. Past that, its voxels are made coarser. */
public final class BrickBudget {
    public static final String PROPERTY = "embercast.volumeMegabytes";
    private static final String VARIABLE = "EMBERCAST_VOLUME_MEGABYTES";
    private static final int USUAL_MEGABYTES = 2560;

    /** A float for the grid, a half for the density, four halves for the light, and its share of the shadows. */
    private static final int BYTES_PER_BRICK = AtlasShape.BRICK_SAMPLES * (4 + 2 + 8) + 128;

    /** The largest texture, that of the light, stays under 2 GiB. */
    private static final int MOST_BRICKS = 340_000;

    private BrickBudget() {}

    public static int megabytes() {
        String setting = System.getProperty(PROPERTY, System.getenv(VARIABLE));
        if (setting == null || setting.isBlank()) {
            return USUAL_MEGABYTES;
        }
        if (!setting.strip().matches("[1-9]\\d{0,6}")) {
            throw new EffectException(
                    "bad-setting", VARIABLE + " must be a whole number above 0, but is " + Words.quote(setting) + ".");
        }
        return Integer.parseInt(setting.strip());
    }

    /** For tools that make a volume. */
    public static Work work(Work.Progress progress) {
        return new Work((long) megabytes() << 20, progress);
    }

    public static int bricks() {
        return (int) Math.min(((long) megabytes() << 20) / BYTES_PER_BRICK, MOST_BRICKS);
    }

    /** The end of a sentence that tells of coarser voxels. */
    public static String notice(int factor) {
        return "is drawn with voxels %d times as wide, to fit the %d MB that a volume may take (%s)."
                .formatted(factor, megabytes(), VARIABLE);
    }
}
