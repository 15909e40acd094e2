package io.embercast.server.cli;

import io.embercast.server.maintenance.Finding;
import io.embercast.server.maintenance.RendererDoctor;
import io.embercast.server.maintenance.StoreDoctor;
import io.embercast.server.workers.WorkerCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "doctor",
        description = "Checks the driver, the encoders and the stores, and says what to fix.",
        footer = StoreOptions.FOOTER)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DoctorCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--require-gpu", description = "Fails if the processor draws.")
    private boolean requireGpu;

    @Mixin
    private StoreOptions stores;

    private boolean failed;

    @Override
    public Integer call() throws IOException {
        List<String> workerOptions = WorkerCommand.optionsIn(System.getenv());
        RendererDoctor.examine(workerOptions, requireGpu ? Finding.Level.FAIL : Finding.Level.WARN, this::print);
        StoreDoctor.examine(System.getenv(), stores.dataFolder(), this::print);
        return failed ? 1 : 0;
    }

    private void print(Finding finding) {
        failed |= finding.level() == Finding.Level.FAIL;
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "%-5s %-9s %s%n", finding.level().name().toLowerCase(Locale.ROOT), finding.subject(), finding.fact());
        if (!finding.advice().isEmpty()) {
            out.println(" ".repeat(16) + finding.advice());
        }
    }
}
