package io.embercast.server.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HardwareTest {
    @TempDir
    Path root;

    @Test
    void theAdviceFollowsWhatTheMachineHas() throws IOException {
        var hardware = new Hardware(root);
        assertThat(hardware.whyNoGpu()).contains("No GPU can be seen");
        add("dev/dri/renderD128");
        assertThat(hardware.whyNoGpu()).contains("Mesa");
        assertThat(hardware.whyNoEncoder()).contains("VA-API");
        add("dev/nvidiactl");
        assertThat(hardware.whyNoGpu()).contains("egl_vendor.d");
        add("usr/share/glvnd/egl_vendor.d/10_nvidia.json");
        assertThat(hardware.whyNoGpu()).contains("graphics");
        assertThat(hardware.whyNoEncoder()).contains("NVENC", "video");
    }

    private void add(String file) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.createFile(root.resolve(file));
    }
}
