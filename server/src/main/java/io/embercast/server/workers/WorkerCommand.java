package io.embercast.server.workers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How to start a worker's JVM.
 *
 * @param extraJavaOptions follow the standard ones, and so override them
 * @param background true for a worker that yields the processor to all others
 * @param shaderCache where drivers keep compiled shaders if the user has no cache folder that lasts
 */
public record WorkerCommand(
        List<String> extraJavaOptions,
        boolean background,
        @Nullable Path shaderCache) {
    private static final String MAIN_CLASS = "io.embercast.engine.worker.WorkerMain";

    private static final List<String> JAVA_OPTIONS = List.of(
            // The heap starts small and hands memory back, yet may grow to hold a volume of several gigabytes.
            "-XX:+UseSerialGC",
            "-Xms32m",
            "-Xmn16m",
            "-XX:MaxRAMPercentage=60",
            "-XX:MinHeapFreeRatio=10",
            "-XX:MaxHeapFreeRatio=30",
            "-XX:-UsePerfData",
            // A crash is reported in the log, and leaves no file in the folder where the user stands.
            "-XX:+ErrorFileToStderr",
            "-XX:-CreateCoredumpOnCrash",
            "-Xlog:disable",
            "-Xlog:all=warning,cds*=off:stderr",
            "--enable-native-access=ALL-UNNAMED",
            "-Dsun.misc.unsafe.memory.access=allow");

    /** What drivers, the C library and the engine read. Workers parse strangers' files, so they get nothing else. */
    private static final Pattern INHERITED = Pattern.compile("PATH|HOME|LANG|TZ|TMPDIR|LD_LIBRARY_PATH|XDG_CACHE_HOME"
            + "|XDG_RUNTIME_DIR|EMBERCAST_VOLUME_MEGABYTES|EMBERCAST_MAX_.*"
            + "|(LC|MESA|LIBGL|GALLIUM|GALLIVM|LP|EGL|__EGL|__GL|__GLX|__NV|NVIDIA|CUDA|LIBVA|DRI|AMD)_.*");

    private static final Pattern SECRET = Pattern.compile("KEY|TOKEN|SECRET|PASSWORD|CREDENTIAL");

    public WorkerCommand(List<String> extraJavaOptions, boolean background) {
        this(extraJavaOptions, background, null);
    }

    /** What the user adds to the options of a worker's JVM. */
    public static List<String> optionsIn(Map<String, String> environment) {
        return Pattern.compile("\\s+")
                .splitAsStream(environment.getOrDefault("EMBERCAST_WORKER_JAVA_OPTIONS", ""))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    public WorkerCommand inBackground() {
        return new WorkerCommand(extraJavaOptions, true, shaderCache);
    }

    ProcessBuilder processFor(Path socket, int gpu) {
        var command = new ArrayList<String>();
        if (background) {
            command.addAll(List.of("nice", "-n", "10"));
        }
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JAVA_OPTIONS);
        // The launcher keeps the engine's classes, already parsed and verified.
        String archive = System.getProperty("embercast.workerArchive");
        if (archive != null) {
            command.add("-XX:SharedArchiveFile=" + archive);
        }
        command.add("-Dembercast.gpu=" + gpu);
        command.addAll(extraJavaOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), MAIN_CLASS, socket.toString()));

        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        restrict(builder.environment());
        ShaderCache.choose(
                builder.environment(),
                Path.of(System.getProperty("user.home")),
                Path.of(System.getProperty("java.io.tmpdir")),
                shaderCache);
        return builder;
    }

    static void restrict(Map<String, String> environment) {
        environment
                .keySet()
                .removeIf(name -> !INHERITED.matcher(name).matches()
                        || SECRET.matcher(name).find());
        // By default glibc keeps an arena for each of the driver's many threads.
        environment.put("MALLOC_ARENA_MAX", "2");
    }
}
