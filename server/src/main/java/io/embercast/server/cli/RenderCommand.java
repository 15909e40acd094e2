package io.embercast.server.cli;

import io.embercast.engine.exports.Exporter;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Script;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.input.Step;
import io.embercast.graph.plan.Plan;
import io.embercast.protocol.worker.v1.Export;
import io.embercast.server.exports.ExportSettings;
import io.embercast.server.exports.Format;
import io.embercast.server.problems.Refusal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "render",
        description = "Renders a still, a movie, a sequence or a flipbook sheet.",
        footer = "%nOn one driver, equal arguments give equal bytes. Missing folders are made. A file is"
                + " replaced only once it is whole, so Ctrl-C leaves the old one, and of a sequence the"
                + " frames that were done.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RenderCommand implements Callable<Integer> {
    private static final Pattern ENDING = Pattern.compile("(?is).*\\.(png|exr|mp4|webm|gif)");

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--out",
            paramLabel = "X",
            required = true,
            description = "A .png or .exr still, or a .mp4, .webm or .gif movie, which starts at --time."
                    + " A name such as smoke_####.exr is a sequence.")
    private Path out;

    @Mixin
    private EffectOptions effect;

    @Option(
            names = "--duration",
            paramLabel = "S",
            description = "Of all but a still. Default: the take's or the scene's duration, or 4.")
    private @Nullable Double duration;

    @Option(names = "--fps", paramLabel = "N", description = "Frames a second in a movie or a sequence. Default: 30.")
    private double framesPerSecond = ExportSettings.DEFAULT_FRAMES_PER_SECOND;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description =
                    "Of a frame, up to 4096 a side. Default: the device's, else 1280x720, or 256x256 in a flipbook.")
    private @Nullable String size;

    @Option(names = "--alpha", description = "Leaves the background out of a .png, .exr or .webm.")
    private boolean alpha;

    @Option(
            names = "--flipbook",
            paramLabel = "CxR",
            description = "Makes a .png or .exr a flipbook sheet, with these columns and rows over --duration.")
    private @Nullable String flipbook;

    @Override
    public Integer call() throws IOException {
        ExportSettings settings = settings(size);
        LocalEffect local = effect.read();
        Plan plan = local.compile(List.of());
        List<Step> input = effect.input(local.effect());
        if (size == null && !settings.format().isFlipbook()) {
            settings = settings(effect.screenSize(input));
        }
        Export export = settings.of(plan.scene(), effect.takeSeconds(local.effect()));
        OutputFiles.prepare(out);
        PrintWriter err = spec.commandLine().getErr();
        boolean isStill = settings.format().isStill();
        try (GlContext gl = GlContext.open();
                Playback playback = local.play(gl, plan, err)) {
            playback.follow(Script.replaying(input, local.effect(), EffectCompiler::compile));
            try (ProgressBar progress = isStill
                    ? ProgressBar.ifSlow("Simulating", err)
                    : ProgressBar.always("Rendering " + export.getFrames() + " frames", err)) {
                Exporter.write(playback, export, null, out, progress::show);
            }
            if (isStill && settings.startSeconds() == 0 && playback.awaitsParticles()) {
                err.println("embercast: no particle is alive at time 0. Try --time 1.");
            }
            boolean playsSequence = !plan.volumes().isEmpty()
                    && local.files().paths().values().stream().anyMatch(Files::isDirectory);
            if (isStill && settings.startSeconds() == 0 && playsSequence) {
                err.println("embercast: the first frame of a sequence may be empty. Try --time 1.");
            }
            local.warn(playback, err);
        }
        return 0;
    }

    private ExportSettings settings(@Nullable String frameSize) {
        try {
            return new ExportSettings(
                    format(), frameSize, effect.seconds(), duration, framesPerSecond, alpha, flipbook);
        } catch (Refusal wrong) {
            throw new ParameterException(spec.commandLine(), "--" + wrong.getMessage(), wrong);
        }
    }

    private Format format() {
        String name = String.valueOf(out.getFileName());
        Matcher ending = ENDING.matcher(name);
        if (!ending.matches()) {
            throw new ParameterException(spec.commandLine(), "--out must end in .png, .exr, .mp4, .webm or .gif.");
        }
        Format plain = Format.named(ending.group(1).toLowerCase(Locale.ROOT));
        if (!plain.isStill() || (flipbook == null && !name.contains("#"))) {
            return plain;
        }
        return Format.named(plain.word() + (name.contains("#") ? "-sequence" : "-flipbook"));
    }
}
