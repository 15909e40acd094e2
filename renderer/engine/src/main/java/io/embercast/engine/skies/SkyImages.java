package io.embercast.engine.skies;

import io.embercast.engine.images.Image;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.images.ImageReader;
import io.embercast.graph.plan.CubeResource.Layout;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pixels of a sky asset.
 *
 * @param images one, or six faces
 */
public record SkyImages(List<Image> images) {
    private static final int EDGE_SAMPLES = 64;

    /** Empty when there is neither an image nor a set of faces at the path. */
    public static Optional<SkyImages> at(Path path) throws IOException {
        return ImageReader.isImage(path)
                ? Optional.of(new SkyImages(ImageReader.readFaces(path)))
                : FaceFiles.at(path).map(SkyImages::new);
    }

    public Image first() {
        return images.get(0);
    }

    boolean isFaces() {
        return images.size() > 1;
    }

    /** The layout of a single image. One of no known proportions is stretched over the sphere. */
    Layout detectLayout() {
        return Stream.of(Layout.HORIZONTAL_CROSS, Layout.VERTICAL_CROSS, Layout.HORIZONTAL_STRIP, Layout.VERTICAL_STRIP)
                .filter(layout -> hasProportions(
                        FaceGrid.of(layout).columns(), FaceGrid.of(layout).rows()))
                .findFirst()
                .map(layout ->
                        layout == Layout.VERTICAL_CROSS && isBackUpright() ? Layout.UPRIGHT_VERTICAL_CROSS : layout)
                .orElse(Layout.EQUIRECTANGULAR);
    }

    /** Whether the last face of a vertical cross joins its neighbours far better when it is not turned over. */
    private boolean isBackUpright() {
        double upright = 0;
        double turned = 0;
        double in = 1.5 / first().width();
        for (int i = 0; i < EDGE_SAMPLES; i++) {
            double t = (i + 0.5) / EDGE_SAMPLES;
            // A point at the edge of +X, -X, +Y and -Y, and the point of an upright -Z that touches it. Both in faces.
            double[][] pairs = {
                {3 - in, 1 + t, in, t}, {in, 1 + t, 1 - in, t}, {1 + t, in, 1 - t, in}, {1 + t, 3 - in, 1 - t, 1 - in}
            };
            for (double[] pair : pairs) {
                float neighbour = brightness(pair[0] / 3, pair[1] / 4);
                upright += Math.abs(neighbour - brightness((1 + pair[2]) / 3, (3 + pair[3]) / 4));
                turned += Math.abs(neighbour - brightness((2 - pair[2]) / 3, (4 - pair[3]) / 4));
            }
        }
        return upright < 0.4 * turned;
    }

    private boolean hasProportions(int across, int down) {
        return Math.abs((double) first().width() * down / ((double) first().height() * across) - 1) < 0.005;
    }

    /** The name of its layout, if it is more likely to be a sky than a picture. */
    public Optional<String> likelyLayout() {
        if (isFaces()) {
            return Optional.of("faces");
        }
        Layout layout = detectLayout();
        boolean isSky = switch (layout) {
            case HORIZONTAL_CROSS, VERTICAL_CROSS, UPRIGHT_VERTICAL_CROSS -> looksLikeCross(FaceGrid.of(layout));
            case EQUIRECTANGULAR -> first() instanceof ImageF && hasProportions(2, 1);
            default -> first() instanceof ImageF;
        };
        return isSky ? Optional.of(layout.word()) : Optional.empty();
    }

    /** Photographs have the proportions of a cross too, but not its blank cells. Two of those may hold a caption, and one face be blank. */
    private boolean looksLikeCross(FaceGrid grid) {
        float blank = brightness(0.5 / grid.columns(), 0.5 / grid.rows());
        int blankFaces = 0;
        int blankOthers = 0;
        for (int cell = 0; cell < grid.columns() * grid.rows(); cell++) {
            int column = cell % grid.columns();
            int row = cell / grid.columns();
            boolean isBlank = IntStream.range(0, 49)
                    .mapToDouble(i -> brightness(
                            (column + (i % 7 + 1) / 8.0) / grid.columns(),
                            (row + (Math.floorDiv(i, 7) + 1) / 8.0) / grid.rows()))
                    .allMatch(value -> Math.abs(value - blank) < 0.02);
            blankFaces += isBlank && grid.cells().contains(cell) ? 1 : 0;
            blankOthers += isBlank && !grid.cells().contains(cell) ? 1 : 0;
        }
        return blankFaces <= 1 && blankOthers >= 4;
    }

    private float brightness(double across, double down) {
        int pixel = ((int) (down * first().height())) * first().width() + (int) (across * first().width());
        float sum = 0;
        for (int i = 4 * pixel; i < 4 * pixel + 3; i++) {
            sum += first() instanceof ImageF linear
                    ? linear.rgba().get(i)
                    : (((Image8) first()).rgba().get(i) & 0xff) / 255f;
        }
        return sum / 3;
    }

    /** The largest channel of any pixel, or 1 if that is more. */
    float peak() {
        float peak = 1;
        for (Image image : images) {
            if (image instanceof ImageF linear) {
                FloatBuffer rgba = linear.rgba();
                for (int i = 0; i < rgba.limit(); i++) {
                    peak = Math.max(peak, rgba.get(i));
                }
            }
        }
        return peak;
    }
}
