package io.embercast.server.devices;

import io.embercast.graph.devices.Devices;
import io.embercast.graph.problems.EffectException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The standard profiles, and those in a folder of the user's, which need not exist. */
public record DeviceProfiles(Path folder) {
    /** Reads the folder afresh, so that a new file needs no restart. */
    public Devices read() {
        try {
            return Files.exists(folder) ? Devices.standard().with(folder) : Devices.standard();
        } catch (EffectException wrong) {
            throw wrong.within("The server's folder of devices");
        }
    }
}
