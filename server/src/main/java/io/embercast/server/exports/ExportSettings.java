package io.embercast.server.exports;

import io.embercast.graph.plan.ScenePlan;
import io.embercast.protocol.worker.v1.Export;
import io.embercast.server.problems.Refusal;
import io.embercast.server.streams.PictureSize;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What to export. Settings that cannot be met are a {@link Refusal}, whose message starts with the setting's name.
 *
 * @param size of one frame, such as `1280x720`
 * @param durationSeconds null for the scene's own
 * @param flipbook a flipbook's columns and rows, such as `8x8`
 */
public record ExportSettings(
        Format format,
        @Nullable String size,
        double startSeconds,
        @Nullable Double durationSeconds,
        double framesPerSecond,
        boolean alpha,
        @Nullable String flipbook) {
    public static final int DEFAULT_FRAMES_PER_SECOND = 30;

    private static final double DEFAULT_SECONDS = 4;
    private static final int MAX_SECONDS = 86_400;
    private static final int MAX_FRAMES_PER_SECOND = 1000;
    private static final int MAX_GIF_FRAMES_PER_SECOND = 50;
    private static final int MAX_SHEET_SIDE = 8192;
    private static final Pattern GRID = Pattern.compile("\\s*([1-9]\\d?)\\s*[xX×]\\s*([1-9]\\d?)\\s*");

    public ExportSettings {
        require(
                startSeconds >= 0 && startSeconds <= MAX_SECONDS,
                "time must be from 0 to " + MAX_SECONDS + " seconds.");
        require(
                durationSeconds == null || (durationSeconds > 0 && durationSeconds <= MAX_SECONDS),
                "duration must be above 0 and at most a day.");
        int fastest = format == Format.GIF ? MAX_GIF_FRAMES_PER_SECOND : MAX_FRAMES_PER_SECOND;
        require(
                framesPerSecond > 0 && framesPerSecond <= fastest,
                "fps must be above 0 and at most " + fastest + " for " + format.word() + ".");
        require(
                !alpha || (format != Format.MP4 && format != Format.GIF),
                "alpha does not go with " + format.word() + ". Use webm, png or exr.");
        require(flipbook == null || format.isFlipbook(), "a flipbook is one png or exr.");
        PictureSize frame = frameSize(format, size);
        if (format.isFlipbook()) {
            Grid cells = Grid.parse(flipbook);
            int width = cells.columns * frame.width();
            int height = cells.rows * frame.height();
            require(
                    Math.max(width, height) <= MAX_SHEET_SIDE,
                    "size is that of one frame, so the sheet would be " + width + "x" + height + ". Its sides may be "
                            + MAX_SHEET_SIDE + " pixels at most.");
        }
    }

    /** The frames to draw of a scene, under a take of this length, or 0 for none. */
    public Export of(ScenePlan scene, double takeSeconds) {
        double own = takeSeconds > startSeconds
                ? takeSeconds - startSeconds
                : scene.durationSeconds() > 0 ? scene.durationSeconds() : DEFAULT_SECONDS;
        double seconds = durationSeconds == null ? own : durationSeconds;
        PictureSize frame = frameSize(format, size);
        Export.Builder export = Export.newBuilder()
                .setFormat(format.onTheWire())
                .setWidth(frame.width())
                .setHeight(frame.height())
                .setStartSeconds(startSeconds)
                .setFrames(format.isStill() ? 1 : (int) Math.max(1, Math.round(seconds * framesPerSecond)))
                .setFramesPerSecond(framesPerSecond)
                .setAlpha(alpha);
        if (format.isFlipbook()) {
            Grid cells = Grid.parse(flipbook);
            int frames = cells.columns * cells.rows;
            export.setColumns(cells.columns).setFrames(frames).setFramesPerSecond(frames / seconds);
        }
        return export.build();
    }

    private static PictureSize frameSize(Format format, @Nullable String size) {
        try {
            return PictureSize.parse(size != null ? size : format.isFlipbook() ? "256x256" : "1280x720");
        } catch (Refusal wrong) {
            throw invalid("size: " + wrong.getMessage());
        }
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw invalid(message);
        }
    }

    static Refusal invalid(String message) {
        return new Refusal(Refusal.Kind.INVALID, "invalid-export", message);
    }

    private record Grid(int columns, int rows) {
        static Grid parse(@Nullable String text) {
            Matcher counts = GRID.matcher(text == null ? "8x8" : text);
            require(counts.matches(), "flipbook must be columns and rows, each from 1 to 99, such as 8x8.");
            return new Grid(Integer.parseInt(counts.group(1)), Integer.parseInt(counts.group(2)));
        }
    }
}
