package io.embercast.server.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.cli.Embercast;
import io.embercast.server.cli.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/**
 * Runs the manual's commands in this process, page by page and in order. A block whose first line is a comment with a
 * file's name is saved as that file. A command with the comment {@code # prints X} must print just that, and one with
 * {@code # fails} must exit with 1. Other commands are made small.
 */
class CommandsTest {
    /** The commands that are only parsed, and why. */
    private static final Map<String, String> NOT_RUN = Map.of(
            "serve( .*)?",
            "it runs until a signal ends its process. ServeCommandTest starts one",
            "doctor( .*)?",
            "it takes seconds to start a worker and an encoder. MaintenanceCommandsTest runs it",
            "bench .*",
            "it takes seconds to start a worker. benchmarks/run examples runs it",
            "test .*--server.*",
            "it needs a server. ScenariosTest has one",
            "test examples.*",
            "ExampleScenariosTest plays them");

    /** Values that take the place of a command's own. */
    private static final Map<String, List<String>> SMALL = Map.of(
            "render",
            List.of("--size=32x18", "--time=0.1", "--duration=0.1"),
            "test",
            List.of("--device=pixel-8"),
            "particles",
            List.of("--time=0.05"),
            "sphere",
            List.of("--radius=1", "--voxel-size=0.25"),
            "torus",
            List.of("--voxel-size=0.2"),
            "convert",
            List.of("--resolution=16"));

    private static final CommandLine PARSER =
            new CommandLine(Embercast.class).setCaseInsensitiveEnumValuesAllowed(true);

    @ParameterizedTest
    @MethodSource("io.embercast.server.manual.Page#all")
    void aPagesCommandsRun(Page page, @TempDir Path temporary) throws IOException {
        ReadersFolder folder = new ReadersFolder(temporary);
        if (page.blocks().stream().anyMatch(block -> block.code().contains("examples/"))) {
            folder.addExamples();
        }
        for (Page.Block block : page.blocks()) {
            if (block.fileName().isPresent()) {
                folder.save(block.fileName().get(), block.code().replaceFirst("(?m)^scale: .*", "scale: 0.05"));
            } else if (block.language().equals("sh")) {
                for (ShellLine line : ShellLine.in(block.code()).toList()) {
                    perform(line, folder, block + ": " + line);
                }
            }
        }
    }

    /** A sentence may leave arguments out, or stand words in capitals for them. */
    @ParameterizedTest
    @MethodSource("io.embercast.server.manual.Page#all")
    void aCommandInASentenceAndItsOptionsExist(Page page) {
        page.spans().map(ShellLine::of).filter(ShellLine::startsEmbercast).forEach(line -> {
            CommandSpec command = PARSER.getCommandSpec();
            for (String word : line.arguments().orElseThrow()) {
                if (word.startsWith("--")) {
                    assertThat(command.optionsMap()).as("%s", line).containsKey(word.replaceFirst("=.*", ""));
                } else if (!command.subcommands().isEmpty() && !word.matches("[A-Z]+")) {
                    assertThat(command.subcommands()).as("%s", line).containsKey(word);
                    command = command.subcommands().get(word).getCommandSpec();
                }
            }
        });
    }

    private static void perform(ShellLine line, ReadersFolder folder, String place) throws IOException {
        if (!line.output().isEmpty() && line.words().get(0).equals("echo")) {
            folder.save(line.output(), line.words().get(1));
        }
        if (line.arguments().isEmpty()) {
            return;
        }
        List<String> arguments = line.arguments().get();
        List<CommandLine> commands =
                PARSER.parseArgs(arguments.toArray(String[]::new)).asCommandLineList();
        Optional<String> excuse = line.startsEmbercast()
                ? NOT_RUN.keySet().stream()
                        .filter(String.join(" ", arguments)::matches)
                        .findFirst()
                        .map(NOT_RUN::get)
                : Optional.of("it runs in a container");
        if (excuse.isPresent()) {
            System.out.println(place + " is only parsed: " + excuse.get());
            return;
        }
        ParseResult parsed = commands.get(commands.size() - 1).getParseResult();
        boolean isExact = line.comment().startsWith("prints [");
        List<String> words = within(folder, arguments, parsed);
        if (!isExact) {
            SMALL.getOrDefault(parsed.commandSpec().name(), List.of()).forEach(setting -> replace(words, setting));
        }
        Run run = Run.of(words.toArray());
        assertThat(run.exitCode())
                .as("%s%n%s%s", place, run.out(), run.err())
                .isEqualTo(line.comment().startsWith("fails") ? 1 : 0);
        if (isExact) {
            assertThat("prints " + run.out().strip()).as(place).isEqualTo(line.comment());
        }
    }

    /** This process cannot change its folder, so paths are made absolute. No command may reach the user's own data. */
    private static List<String> within(ReadersFolder folder, List<String> arguments, ParseResult parsed)
            throws IOException {
        List<String> words = new ArrayList<>(arguments);
        for (ArgSpec argument : parsed.matchedArgs()) {
            if (argument.auxiliaryTypes()[0] == Path.class) {
                for (String written : argument.originalStringValues()) {
                    if (argument.isPositional() && !argument.paramLabel().equals("OUT")) {
                        folder.supply(written);
                    }
                    Collections.replaceAll(
                            words, written, folder.resolve(written).toString());
                }
            }
        }
        if (parsed.commandSpec().findOption("--data") != null) {
            replace(words, "--data=" + folder.dataFolder(".data"));
        }
        return words;
    }

    private static void replace(List<String> words, String setting) {
        int own = words.indexOf(setting.substring(0, setting.indexOf('=')));
        if (own >= 0) {
            words.subList(own, own + 2).clear();
        }
        words.add(setting);
    }
}
