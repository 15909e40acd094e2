package io.embercast.server.cli;

import io.embercast.graph.devices.Devices;
import io.embercast.server.launch.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command finds device profiles. */
final class ProfileOptions {
    @Option(
            names = "--profiles",
            paramLabel = "FILE",
            description =
                    "A file or a folder of your own device profiles. Default: devices in the default data folder.")
    private @Nullable Path profiles;

    Devices read() {
        Path usual = Settings.defaultDataFolder(System.getenv()).resolve("devices");
        Path own = profiles != null ? profiles : usual;
        return profiles != null || Files.isDirectory(usual) ? Devices.standard().with(own) : Devices.standard();
    }
}
