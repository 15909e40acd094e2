package io.embercast.server.cli;

import io.embercast.graph.limits.Limit;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/**
 * The {@code embercast} command. A subcommand reports bad input by throwing: see {@link Failures}.
 */
@Command(
        name = "embercast",
        description = {
            "Renders visual effects and streams them, live and editable, to any browser.",
            "",
            "FILE is an effect, a zip of one with its assets, or any asset, which gets a ready scene."
                    + " A folder of numbered volumes is one asset. Paths are relative to where you stand, and an"
                    + " effect's assets to its file.",
            "",
            "Results go to stdout. Progress, warnings and errors go to stderr, with no stack trace"
                    + " unless EMBERCAST_DEBUG is set.",
            ""
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Success. There may be warnings, such as a particle system that is full.",
            "1:Bad input, a failed check, or no OpenGL driver. The message names the place and the cause.",
            "2:Wrong usage."
        },
        mixinStandardHelpOptions = true,
        versionProvider = Embercast.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            ServeCommand.class,
            RenderCommand.class,
            CheckCommand.class,
            ProbeCommand.class,
            TestCommand.class,
            BenchCommand.class,
            InspectCommand.class,
            VolumeCommand.class,
            PackCommand.class,
            TokenCommand.class,
            SchemaCommand.class,
            NodesCommand.class,
            DoctorCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            PruneCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Embercast {
    private Embercast() {}

    public static void main(String[] args) {
        var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(run(out, err, args));
    }

    /** Runs one command and returns its exit code. Subcommands reach the two writers through their CommandSpec. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        var commandLine = new CommandLine(new Embercast())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((wrong, arguments) -> Failures.reportUsage(wrong, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, err));
        try {
            Limit.checkAll();
            return commandLine.execute(args);
        } catch (IllegalArgumentException | VirtualMachineError | LinkageError failure) {
            return Failures.report(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Embercast.class.getPackage().getImplementationVersion();
            return new String[] {"embercast " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
