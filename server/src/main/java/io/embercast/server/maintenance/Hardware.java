package io.embercast.server.maintenance;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads from a machine's device files why its GPU is not in use. */
record Hardware(Path root) {
    String whyNoGpu() {
        if (hasNvidia()) {
            return hasNvidiaVendorFile()
                    ? "NVIDIA's EGL driver did not start. In a container, NVIDIA_DRIVER_CAPABILITIES "
                            + "must include graphics. On a host, install the package that has "
                            + "libEGL_nvidia.so.0."
                    : "There is an NVIDIA GPU, but no file for it in /usr/share/glvnd/egl_vendor.d. "
                            + "Install its driver's EGL package, or copy docker/10_nvidia.json there.";
        }
        List<File> nodes = filesIn("dev/dri", "renderD");
        if (nodes.isEmpty()) {
            return "No GPU can be seen from here. If the machine has one, give it to the container: "
                    + "--gpus all for NVIDIA, --device /dev/dri for others, or gpu.type in the chart.";
        }
        return nodes.stream().anyMatch(node -> node.canRead() && node.canWrite())
                ? "Mesa has no OpenGL 4.5 driver for this GPU. Install a newer libgl1-mesa-dri."
                : nodes.get(0)
                        + " may not be opened. Add this user to the group that owns it: --group-add in "
                        + "Docker, or gpu.groups in the chart.";
    }

    String whyNoEncoder() {
        return hasNvidia()
                ? "NVENC did not open. In a container, NVIDIA_DRIVER_CAPABILITIES must include "
                        + "compute and video. Some data-centre GPUs have no encoder, and an old driver is "
                        + "refused."
                : "VA-API did not open. Install mesa-va-drivers for AMD, or intel-media-va-driver "
                        + "for Intel, and set LIBVA_DRIVERS_PATH to their folder.";
    }

    private boolean hasNvidia() {
        return Files.exists(root.resolve("dev/nvidiactl"));
    }

    private boolean hasNvidiaVendorFile() {
        return Stream.of("usr/share/glvnd/egl_vendor.d", "etc/glvnd/egl_vendor.d")
                .anyMatch(folder -> !filesIn(folder, "nvidia").isEmpty());
    }

    private List<File> filesIn(String folder, String word) {
        File[] files =
                root.resolve(folder).toFile().listFiles(file -> file.getName().contains(word));
        return files == null ? List.of() : Stream.of(files).sorted().toList();
    }
}
