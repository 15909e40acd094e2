package io.embercast.server.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.EffectFormat;
import io.embercast.graph.compile.Readings;
import io.embercast.graph.limits.Limit;
import io.embercast.server.cli.Embercast;
import io.embercast.server.testing.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import tools.jackson.databind.JsonNode;

class ReleasedNamesTest {
    @Test
    void nodesKeepTheirInputsDefaultsChoicesAndOutputs() throws IOException {
        var names = new ArrayList<String>();
        Readings.builtIns().forEach((name, type) -> names.add("=" + name + ": " + type));
        EffectFormat.nodeTypes().forEach(type -> listNode(type, names));
        Released.expectKept("nodes", names);
    }

    @Test
    void commandsKeepTheirFlags() throws IOException {
        var names = new ArrayList<String>();
        listCommand(CommandSpec.forAnnotatedObject(Embercast.class), names);
        Released.expectKept("commands", names);
    }

    @Test
    void theLibrariesKeepTheirSignaturesAndShowNoInternals() throws IOException {
        var api = new JavaApi("renderer/graph", "renderer/vdb", "java-client");
        assertThat(api.faults).isEmpty();
        Released.expectKept("java", api.signatures);
    }

    @Test
    void environmentVariablesKeepTheirNames() throws IOException {
        Pattern name = Pattern.compile("EMBERCAST_[A-Z0-9_]*[A-Z0-9]\\b");
        var names =
                new ArrayList<>(Stream.of(Limit.values()).map(Limit::variable).toList());
        for (String folder :
                List.of("server/src/main/java", "renderer/engine/src/main/java", "helm/embercast/templates")) {
            try (Stream<Path> files = Files.walk(Released.ROOT.resolve(folder))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    name.matcher(Files.readString(file)).results().forEach(found -> names.add(found.group()));
                }
            }
        }
        Released.expectKept("variables", names);
    }

    private static void listNode(JsonNode type, List<String> names) {
        String node = type.path("type").stringValue();
        String kind = type.path("kind").stringValue();
        names.add(node + ": " + kind);
        int position = 1;
        for (JsonNode input : type.path("inputs")) {
            String name = node + "." + input.path("name").stringValue();
            // A formula gives a function's arguments by position.
            String place = kind.equals("function") ? " #" + position++ : "";
            names.add(name + place + ": " + input.path("type").stringValue() + " = " + input.path("default"));
            input.path("options").forEach(option -> names.add(name + " may be " + option.stringValue()));
        }
        for (JsonNode output : type.path("outputs")) {
            String name = output.path("name").stringValue();
            if (!name.isEmpty()) {
                names.add(node + " gives " + name + ": " + output.path("type").stringValue());
            }
        }
    }

    private static void listCommand(CommandSpec command, List<String> names) {
        names.add(command.qualifiedName());
        command.options().stream()
                .filter(option -> !option.usageHelp() && !option.versionHelp())
                .flatMap(option -> List.of(option.names()).stream())
                .forEach(flag -> names.add(command.qualifiedName() + " " + flag));
        for (CommandLine subcommand : command.subcommands().values()) {
            listCommand(subcommand.getCommandSpec(), names);
        }
    }
}
