package io.embercast.server.cli;

import io.embercast.client.EmbercastClient;
import io.embercast.client.EmbercastException;
import io.embercast.engine.exports.WholeFile;
import io.embercast.graph.devices.Devices;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.scenarios.Outcome;
import io.embercast.server.problems.Refusal;
import io.embercast.server.scenarios.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "test",
        description = "Plays scenarios on devices, and checks their formulas, budgets and screenshots.",
        footer = "%nIt exits with 1 if a check fails or a scenario cannot be played, and plays the other"
                + " scenarios all the same.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TestCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "SCENARIO",
            description = "A YAML or JSON file, or a folder with files named *.scenario.yaml or *.scenario.json.")
    private List<Path> given;

    @Option(
            names = "--update",
            description = "Writes the baselines that are missing or differ. Other checks still count.")
    private boolean update;

    @Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Gets junit.xml and report.html. Default: a temporary folder, after a failure.")
    private @Nullable Path report;

    @Option(
            names = "--device",
            paramLabel = "NAME",
            split = ",",
            description = "Plays on these devices, in place of the scenarios' own.")
    private List<String> deviceIds = new ArrayList<>();

    @Mixin
    private ProfileOptions profiles;

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "Plays on this server, in a session that is deleted afterwards, and needs no renderer here.")
    private @Nullable URI server;

    @Option(
            names = "--token",
            paramLabel = "T",
            description = "For --server. Default: the one in the URL, else EMBERCAST_TOKEN.")
    private @Nullable String token;

    @Override
    public Integer call() throws IOException {
        Set<Path> paths = new LinkedHashSet<>();
        for (Path path : given) {
            paths.addAll(ScenarioFile.find(path));
        }
        Devices devices = profiles.read();
        if (report != null) {
            OutputFiles.prepare(report.resolve("report.html"));
        }
        Path scratch = Scratch.folder();
        List<Result> results = new ArrayList<>();
        try (TestBench bench = server == null ? new TestBench.Local() : new TestBench.Remote(clientOf(server))) {
            for (Path path : paths) {
                results.add(play(path, devices, bench, Files.createTempDirectory(scratch, "")));
                print(results.get(results.size() - 1));
            }
        }
        return conclude(results);
    }

    private EmbercastClient clientOf(URI link) {
        if (link.getHost() == null || !List.of("http", "https").contains(String.valueOf(link.getScheme()))) {
            throw new ParameterException(
                    spec.commandLine(), "--server must be an address such as https://embercast.example.com.");
        }
        Matcher inLink =
                Pattern.compile("(?:^|&)token=([^&]+)").matcher(Objects.requireNonNullElse(link.getQuery(), ""));
        String secret = token != null ? token : inLink.find() ? inLink.group(1) : System.getenv("EMBERCAST_TOKEN");
        if (secret == null || secret.isBlank()) {
            throw new ParameterException(spec.commandLine(), "--server needs --token, or EMBERCAST_TOKEN.");
        }
        return new EmbercastClient(link, secret.strip()).withTimeout(Duration.ofHours(1));
    }

    private Result play(Path path, Devices devices, TestBench bench, Path folder) {
        long startNanos = System.nanoTime();
        try (ProgressBar progress =
                ProgressBar.ifSlow("Playing " + path, spec.commandLine().getErr())) {
            ScenarioFile file = ScenarioFile.read(path, devices, deviceIds);
            List<Outcome> outcomes = new ArrayList<>();
            for (Outcome outcome : bench.play(file, folder, progress::show)) {
                outcomes.add(
                        update && !outcome.passed() && !outcome.file().isEmpty()
                                ? adopt(outcome, folder, file.baselineFolder())
                                : outcome);
            }
            return new Result(path.toString(), outcomes, "", (System.nanoTime() - startNanos) / 1e9, folder);
        } catch (IOException | EffectException | Refusal | EmbercastException | InvalidPathException unplayable) {
            return new Result(path.toString(), List.of(), Failures.describe(unplayable), 0, folder);
        }
    }

    private static Outcome adopt(Outcome outcome, Path folder, Path baselines) throws IOException {
        Path baseline = baselines.resolve(outcome.file());
        OutputFiles.prepare(baseline);
        WholeFile.write(
                baseline, Files.readAllBytes(folder.resolve(Outcome.SCREENSHOTS).resolve(outcome.file())));
        return outcome.passedBecause("wrote " + baseline);
    }

    private void print(Result result) {
        PrintWriter out = spec.commandLine().getOut();
        result.error()
                .lines()
                .map(line -> line.startsWith(result.name() + ": ") ? line : result.name() + ": " + line)
                .forEach(line -> spec.commandLine().getErr().println("embercast: " + line));
        for (String device : result.devices()) {
            List<Outcome> own = result.outcomes().stream()
                    .filter(it -> it.device().equals(device))
                    .toList();
            out.println(
                    (own.stream().allMatch(Outcome::passed) ? "ok    " : "FAIL  ") + result.name() + " on " + device);
            own.stream()
                    .filter(it -> !it.message().isEmpty())
                    .forEach(it -> out.println("      " + it.title() + "\n        " + it.message()));
        }
    }

    private int conclude(List<Result> results) throws IOException {
        long failures = results.stream().mapToLong(Result::failures).sum();
        long checks = results.stream().mapToInt(it -> it.outcomes().size()).sum();
        long errors = results.stream().filter(it -> !it.error().isEmpty()).count();
        if (checks > 0) {
            spec.commandLine()
                    .getOut()
                    .println("Checks: " + (checks - failures) + " passed, " + failures + " failed."
                            + (errors == 0 ? "" : " Scenarios that could not be played: " + errors + "."));
        }
        if (report != null || failures > 0) {
            Path folder = report != null ? report : Files.createTempDirectory("embercast-report-");
            Result.report(results, folder);
            spec.commandLine().getErr().println("embercast: the report is " + folder.resolve("report.html"));
        }
        return failures + errors == 0 ? 0 : 1;
    }
}
