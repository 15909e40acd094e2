package io.embercast.server.manual;

import static io.embercast.server.manual.Reference.code;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.cli.Embercast;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the commands' help as a page. */
class CliReferenceTest {
    /** Options, variables and the names of files, which the help of a terminal leaves bare. */
    private static final Pattern LITERAL = Pattern.compile(
            "(?<![\\w`:/.])(--[a-z-]*|EMBERCAST_\\w+|XDG_\\w+|[\\w#*~/]*[.*][\\w.*/]*[a-z]\\d?|[a-z]+=[^ ]*\\w)(?![\\w`])");

    private final CommandSpec root = new CommandLine(Embercast.class).getCommandSpec();

    @Test
    void thePageIsThatOfTheCommands() throws IOException {
        Reference page = new Reference("Command line", "the command's annotations")
                .block(paragraphs(root.usageMessage().description()))
                .block("Each command takes `--help`. The [tutorial](tutorial.md) shows the main ones at work.")
                .table(
                        List.of("Exit code", "Means"),
                        root.usageMessage().exitCodeList().entrySet().stream()
                                .map(it -> List.of(it.getKey(), marked(it.getValue()))));
        list(root, page);
        children(root).forEach(command -> describe(command, "##", List.of(), page));
        page.assertIs("cli.md");
    }

    @Test
    void everyArgumentIsDescribed() {
        assertThat(children(root)
                        .flatMap(it -> Stream.concat(Stream.of(it), children(it)))
                        .flatMap(command -> arguments(command)
                                .filter(it -> it.description().length == 0)
                                .map(it -> nameOf(command) + " " + usage(it))))
                .isEmpty();
    }

    private static Stream<CommandSpec> children(CommandSpec parent) {
        return parent.subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .filter(it -> !it.helpCommand() && !it.usageMessage().hidden());
    }

    private static void list(CommandSpec parent, Reference page) {
        page.table(
                List.of("Command", "Does"),
                children(parent)
                        .map(it -> List.of(
                                Reference.link(code(it.name()), nameOf(it)),
                                marked(it.usageMessage().description()[0]))));
    }

    /** The options that nearly all of a command's children take are told once, under the command. */
    private static void describe(CommandSpec command, String level, List<List<String>> told, Reference page) {
        List<CommandSpec> children = children(command).toList();
        page.block(level + " " + nameOf(command))
                .block(children.isEmpty() ? "```text\n" + synopsis(command) + "\n```" : "")
                .block(paragraphs(command.usageMessage().description()))
                .table(List.of("Argument", ""), rows(command).stream().filter(row -> !told.contains(row)));
        list(command, page);
        List<List<String>> shared = children.stream()
                .flatMap(it -> rows(it).stream())
                .distinct()
                .filter(row -> row.get(0).startsWith("`--"))
                .filter(row ->
                        children.stream().filter(it -> rows(it).contains(row)).count() > 0.9 * children.size())
                .toList();
        String others = children.stream()
                .filter(it -> !rows(it).containsAll(shared))
                .map(it -> code(it.name()))
                .collect(joining(", "));
        page.table(List.of(others.isEmpty() ? "All take" : "All but " + others + " take", ""), shared.stream())
                .block(paragraphs(command.usageMessage().footer()));
        children.forEach(child -> describe(child, level + "#", shared, page));
    }

    private static String nameOf(CommandSpec command) {
        return command.qualifiedName().replaceFirst("^embercast ", "");
    }

    /** Options go by name, with the required ones first. */
    private static Stream<ArgSpec> arguments(CommandSpec command) {
        return Stream.concat(
                command.positionalParameters().stream(),
                command.options().stream()
                        .filter(it -> !it.usageHelp() && !it.versionHelp() && !it.hidden())
                        .sorted(Comparator.comparing((OptionSpec it) -> !it.required())
                                .thenComparing(OptionSpec::longestName)));
    }

    private static List<List<String>> rows(CommandSpec command) {
        return arguments(command)
                .map(it -> {
                    String about = marked(String.join(" ", it.description()));
                    boolean repeats = it.isOption() && it.isMultiValue() && !about.contains("epeat");
                    return List.of(code(usage(it)), about + (repeats ? " May be repeated." : ""));
                })
                .toList();
    }

    private static String synopsis(CommandSpec command) {
        return Stream.concat(
                        Stream.of(command.qualifiedName()),
                        arguments(command)
                                .map(it -> it.required()
                                        ? usage(it)
                                        : it.isPositional() ? "[" + usage(it) + "]" : "[OPTIONS]")
                                .distinct())
                .collect(joining(" "));
    }

    private static String usage(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel());
        }
        return argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
    }

    private static String paragraphs(String... lines) {
        return marked(String.join("\n", lines).replace("%n", "\n").replace("%%", "%"));
    }

    private static String marked(String text) {
        return LITERAL.matcher(text).replaceAll("`$1`");
    }
}
