package io.embercast.server.cli;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageWriter;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Stills;
import io.embercast.engine.video.MovieWriter;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.ScenePlan;
import io.embercast.server.problems.Refusal;
import io.embercast.server.streams.PictureSize;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "render", description = "Renders a still or a movie.", sortOptions = false, sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RenderCommand implements Callable<Integer> {
    private static final double DEFAULT_SECONDS = 4;
    private static final int MAX_FRAMES_PER_SECOND = 1000;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--out",
            paramLabel = "X",
            required = true,
            description = "A .png or .exr still, or a .mp4, .webm or .gif movie, which starts at --time.")
    private Path out;

    @Mixin
    private EffectOptions effect;

    @Option(names = "--duration", paramLabel = "S", description = "Of a movie. Default: the scene's duration, or 4.")
    private @Nullable Double duration;

    @Option(names = "--fps", paramLabel = "N", description = "Frames a second in a movie. Default: 30.")
    private double framesPerSecond = 30;

    @Option(names = "--size", paramLabel = "WxH", description = "Default: 1280x720.")
    private String size = "1280x720";

    @Override
    public Integer call() throws IOException {
        PictureSize pixels = checkedUsage();
        double seconds = effect.seconds();
        LocalEffect local = effect.read();
        Plan plan = local.compile(List.of());
        prepareFolder();
        PrintWriter err = spec.commandLine().getErr();
        try (GlContext gl = GlContext.open();
                Playback playback = local.play(gl, plan);
                Stills stills = new Stills(playback, pixels.width(), pixels.height())) {
            if (MovieWriter.supports(out)) {
                writeMovie(stills, pixels, seconds, plan.scene(), err);
            } else {
                writeStill(playback, stills, seconds, err);
            }
            local.warn(playback, err);
        }
        return 0;
    }

    private PictureSize checkedUsage() {
        require(
                hasExtension("png") || hasExtension("exr") || MovieWriter.supports(out),
                "--out must end in .png, .exr, .mp4, .webm or .gif.");
        require(
                duration == null || (duration > 0 && duration <= Playback.MAX_SECONDS),
                "--duration must be above 0 and at most a day.");
        require(
                framesPerSecond > 0 && framesPerSecond <= MAX_FRAMES_PER_SECOND,
                "--fps must be above 0 and at most " + MAX_FRAMES_PER_SECOND + ".");
        try {
            return PictureSize.parse(size);
        } catch (Refusal wrong) {
            throw new ParameterException(spec.commandLine(), "--size: " + wrong.getMessage(), wrong);
        }
    }

    private void require(boolean condition, String message) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), message);
        }
    }

    private boolean hasExtension(String extension) {
        return out.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    /** Before the work, so that a path that cannot be written costs no time. */
    private void prepareFolder() throws IOException {
        Path folder = requireNonNull(out.toAbsolutePath().getParent());
        if (Files.isDirectory(out)) {
            throw new IOException(out + " is a folder.");
        }
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new IOException("Cannot write " + out + ": the folder " + folder + " cannot be made.", e);
        }
        if (!Files.isWritable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
    }

    private void writeStill(Playback playback, Stills stills, double seconds, PrintWriter err) throws IOException {
        try (ProgressBar progress = ProgressBar.ifSlow("Simulating", err)) {
            playback.whileWorking(() -> progress.show(playback.simulatedSeconds() / seconds));
            byte[] bytes = hasExtension("exr")
                    ? ImageWriter.exr(stills.linear(seconds))
                    : ImageWriter.png(stills.srgb(seconds));
            Path partial = out.resolveSibling("." + ProcessHandle.current().pid() + ".embercast-partial");
            try {
                Files.move(Files.write(partial, bytes), out, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        }
        if (seconds == 0 && playback.awaitsParticles()) {
            err.println("embercast: no particle is alive at time 0. Try --time 1.");
        }
    }

    private void writeMovie(Stills stills, PictureSize pixels, double start, ScenePlan scene, PrintWriter err)
            throws IOException {
        double length =
                duration != null ? duration : scene.durationSeconds() > 0 ? scene.durationSeconds() : DEFAULT_SECONDS;
        long frames = Math.max(1, Math.round(length * framesPerSecond));
        Image8 image = Image8.allocate(pixels.width(), pixels.height());
        try (MovieWriter movie = MovieWriter.open(out, pixels.width(), pixels.height(), framesPerSecond);
                ProgressBar progress = ProgressBar.always("Rendering " + frames + " frames", err)) {
            for (long frame = 0; frame < frames; frame++) {
                movie.write(stills.srgb(start + frame / framesPerSecond, image));
                progress.show((frame + 1.0) / frames);
            }
            movie.finish();
        }
    }
}
