package io.embercast.server.cli;

import io.embercast.engine.playback.Playback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
            description = "Gives a parameter another value, such as rate=500, tint=#40a0ff or wind=1,0,0.")
    private Map<String, String> settings = new LinkedHashMap<>();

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
