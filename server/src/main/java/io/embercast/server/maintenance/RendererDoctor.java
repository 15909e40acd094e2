package io.embercast.server.maintenance;

import static java.util.Objects.requireNonNull;

import io.embercast.protocol.v1.Renderer;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.Export;
import io.embercast.protocol.worker.v1.ExportFormat;
import io.embercast.protocol.worker.v1.ExportJob;
import io.embercast.protocol.worker.v1.Job;
import io.embercast.protocol.worker.v1.JobResult;
import io.embercast.server.problems.Refusal;
import io.embercast.server.workers.GpuShares;
import io.embercast.server.workers.JobQueue;
import io.embercast.server.workers.Worker;
import io.embercast.server.workers.WorkerCommand;
import io.embercast.server.workers.WorkerPool;
import io.embercast.server.workers.WorkerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import reactor.core.scheduler.Schedulers;

/** Starts a worker as a server would, and has it draw and encode. */
public final class RendererDoctor {
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final String EFFECT = "{\"format\": 1, \"nodes\": {}}";

    private RendererDoctor() {}

    /** `withoutGpu` is how much it matters if the processor draws. */
    public static void examine(List<String> workerOptions, Finding.Level withoutGpu, Consumer<Finding> report)
            throws IOException {
        Worker.Launcher launcher = WorkerProcess.launcher(new WorkerCommand(workerOptions, false), new GpuShares());
        Path movie = Files.createTempFile("embercast-check", ".mp4");
        try (var pool = new WorkerPool(launcher, 0, Schedulers.parallel())) {
            Export export = Export.newBuilder()
                    .setFormat(ExportFormat.EXPORT_FORMAT_MP4)
                    .setWidth(320)
                    .setHeight(180)
                    .setFrames(2)
                    .setFramesPerSecond(30)
                    .build();
            var job = ExportJob.newBuilder()
                    .setDocument(Document.newBuilder().setEffectJson(EFFECT))
                    .setExport(export)
                    .setPath(movie.toString());
            JobResult result = requireNonNull(new JobQueue(pool, 1, LIMIT, Schedulers.parallel())
                    .run(Job.newBuilder().setExport(job).build())
                    .block());
            Renderer renderer = pool.renderer().orElseThrow();
            var hardware = new Hardware(Path.of("/"));
            report.accept(
                    renderer.getSoftware()
                            ? new Finding(
                                    withoutGpu,
                                    "driver",
                                    renderer.getName() + ", which draws on the processor",
                                    hardware.whyNoGpu())
                            : Finding.ok(
                                    "driver",
                                    renderer.getName()
                                            + (renderer.getGpus() > 1
                                                    ? ", one of " + renderer.getGpus() + " GPUs"
                                                    : "")));
            report.accept(
                    result.getProblemsCount() > 0
                            ? Finding.failed("encoder", result.getProblems(0).getMessage())
                            : encoder(renderer, hardware));
        } catch (Refusal noWorker) {
            report.accept(Finding.failed(
                    "driver", String.valueOf(noWorker.getMessage()).replaceFirst("\\. ", ".\n")));
        } finally {
            Files.deleteIfExists(movie);
        }
    }

    private static Finding encoder(Renderer renderer, Hardware hardware) {
        if (!renderer.getEncoder().startsWith("libopenh264")) {
            return Finding.ok("encoder", renderer.getEncoder());
        }
        String fact = renderer.getEncoder() + ", which encodes on the processor"
                + (renderer.getEncoder().endsWith(".so")
                        ? ""
                        : " (twice as fast with the system's, such as libopenh264-7)");
        return renderer.getSoftware()
                ? Finding.ok("encoder", fact)
                : new Finding(Finding.Level.WARN, "encoder", fact, hardware.whyNoEncoder());
    }
}
