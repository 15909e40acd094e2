package io.embercast.server.cli;

import io.embercast.server.maintenance.Housekeeping;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "prune",
        description = "Removes assets that nothing refers to, and compacts the journal.",
        footer = StoreOptions.FOOTER)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PruneCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--days",
            paramLabel = "N",
            defaultValue = "0",
            description = "Spares assets unless a prune or a server found them unused N days ago. Default: 0.")
    private int days;

    @Option(names = "--dry-run", description = "Lists the assets, and removes nothing.")
    private boolean dryRun;

    @Mixin
    private StoreOptions stores;

    @Override
    public Integer call() throws IOException {
        if (days < 0) {
            throw new ParameterException(spec.commandLine(), "--days must be 0 or more.");
        }
        Map<String, String> gone =
                Housekeeping.prune(stores.settings(), stores.dataFolder(), Duration.ofDays(days), dryRun);
        gone.forEach((id, name) -> spec.commandLine().getOut().println(id + "  " + name));
        spec.commandLine().getErr().println("Unused assets " + (dryRun ? "to remove: " : "removed: ") + gone.size());
        return 0;
    }
}
