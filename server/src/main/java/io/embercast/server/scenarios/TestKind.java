package io.embercast.server.scenarios;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.protocol.worker.v1.Job;
import io.embercast.protocol.worker.v1.JobResult;
import io.embercast.protocol.worker.v1.TestJob;
import io.embercast.server.assets.Assets;
import io.embercast.server.problems.Refusal;
import io.embercast.server.runs.RunKind;
import io.embercast.server.workers.JobQueue;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Plays a scenario on one of this server's workers. Its file is a zip of the reports and the pictures. */
public final class TestKind implements RunKind {
    public static final String NAME = "test";

    private final JobQueue jobs;
    private final Assets assets;

    public TestKind(JobQueue jobs, Assets assets) {
        this.jobs = jobs;
        this.assets = assets;
    }

    /** The baselines go from a screenshot's file name to an asset's id */
    public static JsonNode request(Effect effect, JsonNode standaloneScenario, Map<String, String> baselines) {
        ObjectNode request = JsonNodeFactory.instance.objectNode().set("effect", EffectJson.toJson(effect));
        baselines.forEach(request.set("scenario", standaloneScenario).putObject("baselines")::put);
        return request;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Outcome perform(Work work) throws IOException {
        long startNanos = System.nanoTime();
        JsonNode request = work.request();
        Path folder = Files.createDirectory(work.folder().resolve("results"));
        TestJob.Builder job = TestJob.newBuilder()
                .setDocument(work.documentOf(request.path("effect")))
                .setScenarioJson(request.path("scenario").toString())
                .setFolder(folder.toString());
        request.path("baselines")
                .forEachEntry((name, id) ->
                        assets.file(id.stringValue()).ifPresent(file -> job.putBaselinePaths(name, file.toString())));
        JobResult done = requireNonNull(
                jobs.run(Job.newBuilder().setTest(job).build(), work.progress()).block());
        if (done.getProblemsCount() > 0) {
            throw new Refusal(Refusal.Kind.INVALID, done.getProblemsList());
        }
        JsonNode outcomes = JsonText.parse(done.getData().toByteArray());
        Result result = new Result(
                request.at("/effect/name").asString("scenario"),
                io.embercast.graph.scenarios.Outcome.readAll(outcomes),
                "",
                (System.nanoTime() - startNanos) / 1e9,
                folder);
        Result.report(List.of(result), folder);
        return new Outcome(
                JsonNodeFactory.instance
                        .objectNode()
                        .put("passed", result.passed())
                        .set("outcomes", outcomes),
                zip(folder, work.folder().resolve("results.zip")));
    }

    private static Path zip(Path folder, Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
                Stream<Path> walk = Files.walk(folder)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Path part : walk.filter(it -> Files.isRegularFile(it, LinkOption.NOFOLLOW_LINKS))
                    .sorted()
                    .toList()) {
                zip.putNextEntry(new ZipEntry(folder.relativize(part).toString()));
                Files.copy(part, zip);
            }
        }
        return file;
    }
}
