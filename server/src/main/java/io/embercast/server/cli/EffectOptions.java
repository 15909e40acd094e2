package io.embercast.server.cli;

import io.embercast.engine.playback.Playback;
import io.embercast.graph.document.Effect;
import io.embercast.graph.input.Action;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.OnDevice;
import io.embercast.graph.input.Step;
import io.embercast.graph.input.StepJson;
import io.embercast.graph.input.Take;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.JsonNodeFactory;

/** What the commands that play an effect share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class EffectOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FILE", description = "An effect, or an asset, which gets a ready scene.")
    private Path file;

    @Option(names = "--time", paramLabel = "S", description = "Seconds from the start of the effect. Default: 0.")
    private double seconds;

    @Option(
            names = "--set",
            paramLabel = "name=value",
            description = "Gives a parameter another value: rate=500, tint=#40a0ff, wind=1,0,0, or any JSON.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--take", paramLabel = "NAME", description = "Replays one of the effect's recorded takes.")
    private @Nullable String take;

    @Option(
            names = "--device",
            paramLabel = "NAME",
            description = "A profile, such as iphone-15, which gives device.* and the picture's size.")
    private @Nullable String device;

    @Option(names = "--landscape", description = "Holds the device on its side.")
    private boolean landscape;

    @Mixin
    private ProfileOptions profiles;

    /** What happens to the effect while it plays. */
    List<Step> input(Effect effect) {
        if (landscape && device == null) {
            throw new ParameterException(spec.commandLine(), "--landscape needs --device.");
        }
        List<Step> steps = new ArrayList<>();
        if (landscape) {
            steps.add(
                    StepJson.read(JsonNodeFactory.instance.objectNode().put("rotate", "landscape"), 0, "--landscape"));
        }
        if (take != null) {
            steps.addAll(Take.of(effect, take).steps());
        }
        return device == null ? steps : OnDevice.replay(steps, profiles.read().named(device));
    }

    /** Zero without a take. */
    double takeSeconds(Effect effect) {
        return take == null ? 0 : Take.of(effect, take).durationSeconds();
    }

    /** That of the device as it is held at --time, or null without one. */
    @Nullable
    String screenSize(List<Step> input) {
        Action.Screen screen = new InputLog(input).screenAt(seconds);
        return device == null ? null : screen.width() + "x" + screen.height();
    }

    double seconds() {
        if (!(seconds >= 0 && seconds <= Playback.MAX_SECONDS)) {
            throw new ParameterException(
                    spec.commandLine(), "--time must be from 0 to " + (int) Playback.MAX_SECONDS + " seconds.");
        }
        return seconds;
    }

    LocalEffect read() throws IOException {
        return LocalEffect.read(file, settings);
    }
}
