package io.embercast.engine.exports;

import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.images.ImageWriter;
import io.embercast.engine.picture.Alpha;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Stills;
import io.embercast.engine.video.MovieWriter;
import io.embercast.engine.view.Camera;
import io.embercast.graph.plan.AudioPlan;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import io.embercast.protocol.worker.v1.Export;
import io.embercast.protocol.worker.v1.ExportFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Draws the frames of an export and writes them. A file appears only once it is whole. */
public final class Exporter {
    private final Playback playback;
    private final Export export;
    private final Stills stills;
    private final DoubleConsumer progress;
    private int framesDone;

    private Exporter(Playback playback, Export export, Stills stills, DoubleConsumer progress) {
        this.playback = playback;
        this.export = export;
        this.stills = stills;
        this.progress = progress;
    }

    /**
     * Writes an export.
     *
     * @param camera null for the effect's own
     * @param out for a sequence, see {@link FrameFiles}
     * @param progress hears often what share is done, from 0 to 1
     */
    public static void write(
            Playback playback, Export export, @Nullable Camera camera, Path out, DoubleConsumer progress)
            throws IOException {
        try (var stills = new Stills(playback, export.getWidth(), export.getHeight(), camera, alphaOf(export))) {
            var exporter = new Exporter(playback, export, stills, progress);
            playback.whileWorking(() -> progress.accept(exporter.shareDone(playback.simulatedSeconds())));
            exporter.write(out);
        }
    }

    /** Live, a missing or damaged asset is drawn magenta. For a file it is a failure. */
    public static void requireAssets(Playback playback) {
        List<Problem> faults = playback.problems().stream()
                .filter(it -> Set.of("bad-asset", "bad-glsl").contains(it.code()))
                .toList();
        if (!faults.isEmpty()) {
            throw new EffectException(faults);
        }
    }

    private static Alpha alphaOf(Export export) {
        if (!export.getAlpha()) {
            return Alpha.OPAQUE;
        }
        return export.getColumns() > 0 ? Alpha.BLENDED_IN_LINEAR : Alpha.BLENDED_IN_SRGB;
    }

    /** A still's work is the simulation up to its time. */
    private double shareDone(double simulatedSeconds) {
        boolean isLateStill = export.getFrames() == 1 && export.getStartSeconds() > 0;
        return isLateStill
                ? Math.max(0, Math.min(1, simulatedSeconds / export.getStartSeconds()))
                : (double) framesDone / export.getFrames();
    }

    private void write(Path out) throws IOException {
        switch (export.getFormat()) {
            case EXPORT_FORMAT_PNG, EXPORT_FORMAT_PNG_FLIPBOOK -> WholeFile.write(out, pngSheet());
            case EXPORT_FORMAT_EXR, EXPORT_FORMAT_EXR_FLIPBOOK -> WholeFile.write(out, exrSheet());
            case EXPORT_FORMAT_PNG_SEQUENCE -> {
                Image8 image = Image8.allocate(export.getWidth(), export.getHeight());
                writeSequence(out, "png", seconds -> png(stills.srgb(seconds, image)));
            }
            case EXPORT_FORMAT_EXR_SEQUENCE -> {
                ImageF image = ImageF.allocate(export.getWidth(), export.getHeight());
                writeSequence(out, "exr", seconds -> ImageWriter.exr(stills.linear(seconds, image)));
            }
            default -> writeMovie(out);
        }
    }

    private void writeSequence(Path out, String extension, DoubleFunction<byte[]> fileAt) throws IOException {
        try (var files = FrameFiles.open(out, extension)) {
            forEachFrame(seconds -> files.add(fileAt.apply(seconds)));
            files.finish();
        }
    }

    private void writeMovie(Path out) throws IOException {
        Image8 image = Image8.allocate(export.getWidth(), export.getHeight());
        double rate = export.getFramesPerSecond();
        List<AudioPlan> tracks = export.getFormat() == ExportFormat.EXPORT_FORMAT_GIF
                ? List.of()
                : playback.plan().audio();
        try (var sound = Soundtrack.open(playback, tracks, export.getStartSeconds());
                var movie = MovieWriter.open(
                        out, image.width(), image.height(), rate, export.getAlpha(), !tracks.isEmpty())) {
            forEachFrame(seconds -> {
                movie.write(stills.srgb(seconds, image));
                if (!tracks.isEmpty()) {
                    movie.writeSound(sound.mixUntil((framesDone + 1) / rate));
                }
            });
            movie.finish();
        }
    }

    private byte[] pngSheet() throws IOException {
        Sheet sheet = Sheet.of(export);
        Image8 whole = Image8.allocate(sheet.width(), sheet.height());
        Image8 cell = Image8.allocate(export.getWidth(), export.getHeight());
        forEachFrame(seconds -> sheet.paste(stills.srgb(seconds, cell), framesDone, whole));
        return png(whole);
    }

    private byte[] exrSheet() throws IOException {
        Sheet sheet = Sheet.of(export);
        ImageF whole = ImageF.allocate(sheet.width(), sheet.height());
        ImageF cell = ImageF.allocate(export.getWidth(), export.getHeight());
        forEachFrame(seconds -> sheet.paste(stills.linear(seconds, cell), framesDone, whole));
        return ImageWriter.exr(whole);
    }

    private byte[] png(Image8 image) {
        return export.getAlpha() ? ImageWriter.pngWithAlpha(image) : ImageWriter.png(image);
    }

    private void forEachFrame(FrameAction action) throws IOException {
        while (framesDone < export.getFrames()) {
            action.at(export.getStartSeconds() + framesDone / export.getFramesPerSecond());
            progress.accept((double) ++framesDone / export.getFrames());
        }
    }

    private interface FrameAction {
        void at(double seconds) throws IOException;
    }
}
