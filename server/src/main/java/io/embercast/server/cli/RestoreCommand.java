package io.embercast.server.cli;

import io.embercast.server.maintenance.Backups;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "restore",
        description = "Puts a backup, or another server's data folder, into the stores.",
        footer = StoreOptions.FOOTER)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RestoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FOLDER", description = "A backup or a data folder. It is only read.")
    private Path folder;

    @Option(names = "--replace", description = "Loses the sessions and assets that the stores hold now.")
    private boolean replace;

    @Mixin
    private StoreOptions stores;

    @Override
    public Integer call() throws IOException {
        return BackupCommand.print(
                "Restored",
                Backups.restore(folder.toAbsolutePath(), stores.settings(), stores.dataFolder(), replace),
                spec);
    }
}
