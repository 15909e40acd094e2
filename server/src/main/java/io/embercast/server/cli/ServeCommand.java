package io.embercast.server.cli;

import io.embercast.server.launch.Server;
import io.embercast.server.launch.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
        footer = "%nThe link is all that goes to stdout. Ctrl-C or SIGTERM stops the server.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "An effect or an asset, reloaded when it is saved. The link opens a session of it, the"
                    + " same one at each start. Default: the sparks example.")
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
            description = "Default: 127.0.0.1, or with --lan 0.0.0.0, which lets other machines in.")
    private @Nullable String host;

    @Option(names = "--lan", description = "Lets phones on your network in, by HTTPS and by plain HTTP.")
    private boolean lan;

    @Option(
            names = "--lan-address",
            paramLabel = "A",
            description = "The address or name that links carry, where --lan finds the wrong one. Implies --lan.")
    private @Nullable String lanAddress;

    @Option(
            names = "--cert",
            paramLabel = "PEM",
            description = "Your own certificate for HTTPS, with its issuers' after it. It works without --lan too."
                    + " Default: --lan generates one.")
    private @Nullable Path certificate;

    @Option(
            names = "--key",
            paramLabel = "PEM",
            description = "Its RSA or EC key with no password, unless that is in the same file.")
    private @Nullable Path key;

    @Option(
            names = "--allow-origin",
            paramLabel = "ORIGIN",
            split = ",",
            description = "A site whose pages may embed sessions, such as https://example.com. May be repeated.")
    private List<String> origins = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where sessions and assets are kept, by one server at a time. Default: embercast in"
                    + " XDG_DATA_HOME or ~/.local/share.")
    private @Nullable Path data;

    @Option(
            names = "--token",
            paramLabel = "T",
            description = "The secret that lets people in. The machine's other users can see an option. Default:"
                    + " EMBERCAST_TOKEN, else a random one kept in the data folder.")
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
        Settings.Network network = network();
        String usualHost = network.lan() ? "0.0.0.0" : "127.0.0.1";
        return new Settings(host == null ? usualHost : host, port, network, folder, chosen, environment);
    }

    private Settings.Network network() {
        if (key != null && certificate == null) {
            throw new ParameterException(spec.commandLine(), "--key needs --cert.");
        }
        if (lanAddress != null && !lanAddress.matches("[A-Za-z0-9][A-Za-z0-9.-]*|[0-9a-fA-F]*(:[0-9a-fA-F]*){2,7}")) {
            throw new ParameterException(
                    spec.commandLine(), "--lan-address takes an address or a name alone, such as 192.168.1.20.");
        }
        return new Settings.Network(lan || lanAddress != null, lanAddress, certificate, key, origins);
    }

    private void stop(Server server) {
        try {
            server.close();
        } catch (IOException failure) {
            Failures.report(failure, spec.commandLine().getErr());
        }
    }
}
