package io.embercast.server.cli;

import io.embercast.server.maintenance.Backups;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "backup",
        description = "Copies all sessions and assets to a folder, while servers keep running.",
        footer = StoreOptions.FOOTER)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BackupCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FOLDER", description = "A new folder, or an earlier backup to bring up to date.")
    private Path folder;

    @Mixin
    private StoreOptions stores;

    @Override
    public Integer call() throws IOException {
        return print("Backed up", Backups.save(stores.settings(), stores.dataFolder(), folder.toAbsolutePath()), spec);
    }

    static int print(String verb, Backups.Report report, CommandSpec spec) {
        spec.commandLine()
                .getOut()
                .printf(
                        "%s sessions: %d, assets: %d. Assets that had to be copied: %d.%n",
                        verb,
                        report.sessions(),
                        report.assets() - report.lostAssets().size(),
                        report.copiedAssets());
        for (String id : report.lostAssets()) {
            spec.commandLine()
                    .getErr()
                    .println("embercast: the asset " + id + " is missing or damaged, and was left out.");
        }
        return report.lostAssets().isEmpty() ? 0 : 1;
    }
}
