package io.embercast.server.cli;

import io.embercast.server.launch.Server;
import io.embercast.server.launch.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Runs the server, and prints a link that signs you in.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "An effect or an asset, reloaded when it is saved.")
    private @Nullable Path file;

    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "7420",
            description = "Default: ${DEFAULT-VALUE}. 0 takes any free port.")
    private int port;

    @Option(
            names = "--host",
            paramLabel = "H",
            defaultValue = "127.0.0.1",
            description = "Default: ${DEFAULT-VALUE}. 0.0.0.0 lets other machines in.")
    private String host;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where sessions and assets are kept. Default: embercast in XDG_DATA_HOME or ~/.local/share.")
    private @Nullable Path data;

    @Option(
            names = "--token",
            paramLabel = "T",
            description = "The secret that lets people in. Default: EMBERCAST_TOKEN, else one kept in the data folder.")
    private @Nullable String token;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Server server = Server.start(settings(System.getenv()), file);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server), "shutdown"));
        spec.commandLine().getOut().println(server.signInLink());
        // Until a signal ends the process.
        Thread.currentThread().join();
        return 0;
    }

    private Settings settings(Map<String, String> environment) {
        if (port < 0 || port > MAX_PORT) {
            throw new ParameterException(spec.commandLine(), "--port must be from 0 to " + MAX_PORT + ".");
        }
        String fromEnvironment = environment.getOrDefault("EMBERCAST_TOKEN", "").strip();
        String chosen = token != null || fromEnvironment.isEmpty() ? token : fromEnvironment;
        if (chosen != null && !chosen.matches("\\p{Graph}+")) {
            throw new ParameterException(
                    spec.commandLine(), "The token must be ASCII letters, digits or punctuation, with no spaces.");
        }
        Path folder = data == null ? Settings.defaultDataFolder(environment) : data;
        return new Settings(host, port, folder, chosen, environment);
    }

    private void stop(Server server) {
        try {
            server.close();
        } catch (IOException failure) {
            Failures.report(failure, spec.commandLine().getErr());
        }
    }
}
