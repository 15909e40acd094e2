package io.embercast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.gl.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Khronos's reference compiler, which is stricter than Mesa. */
public final class Glslang {
    private static final Set<String> PASSED = new HashSet<>();

    private Glslang() {}

    /** Fails on any shader that it refuses. Those that passed before are not sent again. */
    public static void validateNew(List<Programs.Source> programs, Path folder)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("glslangValidator"));
        for (Programs.Source program : programs) {
            Map<String, String> stages = program.fragment() == null
                    ? Map.of("comp", program.first())
                    : Map.of("vert", program.first(), "frag", program.fragment());
            for (Map.Entry<String, String> stage : stages.entrySet()) {
                if (PASSED.add(stage.getValue())) {
                    command.add(
                            Files.writeString(folder.resolve(PASSED.size() + "." + stage.getKey()), stage.getValue())
                                    .toString());
                }
            }
        }
        if (command.size() > 1) {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.waitFor())
                    .as(output.lines().filter(line -> line.contains("ERROR")).collect(Collectors.joining("\n")))
                    .isZero();
        }
    }
}
