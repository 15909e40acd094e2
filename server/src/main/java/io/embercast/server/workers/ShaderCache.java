package io.embercast.server.workers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds drivers a folder for compiled shaders. Where they cannot write, each new worker compiles all of them again. */
final class ShaderCache {
    private static final String VARIABLE = "XDG_CACHE_HOME";

    private ShaderCache() {}

    /**
     * The user's own cache comes first, since the command line shares it. Mesa and NVIDIA both read the variable, and
     * prefer one of their own if that is set.
     */
    static void choose(Map<String, String> environment, Path home, Path temporary, @Nullable Path fallback) {
        List<Path> folders = new ArrayList<>();
        if (environment.containsKey(VARIABLE)) {
            folders.add(Path.of(environment.get(VARIABLE)));
        }
        // A container's home is often the temporary folder, which a restart empties.
        if (!home.equals(temporary) && Files.isDirectory(home)) {
            folders.add(home.resolve(".cache"));
        }
        if (fallback != null) {
            folders.add(fallback);
        }
        folders.stream()
                .filter(folder -> folder.isAbsolute() && canWrite(folder))
                .findFirst()
                .ifPresent(folder -> environment.put(VARIABLE, folder.toString()));
        // NVIDIA keeps none for root unless it is asked to.
        environment.putIfAbsent("__GL_SHADER_DISK_CACHE", "1");
    }

    private static boolean canWrite(Path folder) {
        try {
            return Files.isWritable(Files.isDirectory(folder) ? folder : Files.createDirectories(folder));
        } catch (IOException refused) {
            return false;
        }
    }
}
