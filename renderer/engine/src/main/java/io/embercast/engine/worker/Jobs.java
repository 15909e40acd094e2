package io.embercast.engine.worker;

import com.google.protobuf.ByteString;
import io.embercast.engine.assets.Inspector;
import io.embercast.engine.exports.Exporter;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.GlException;
import io.embercast.engine.images.ImageWriter;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Stills;
import io.embercast.engine.scenarios.Baselines;
import io.embercast.engine.scenarios.ScenarioRun;
import io.embercast.engine.view.Camera;
import io.embercast.graph.devices.Devices;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.scenarios.Outcome;
import io.embercast.graph.scenarios.Scenario;
import io.embercast.graph.scenarios.Trial;
import io.embercast.protocol.worker.v1.ExportJob;
import io.embercast.protocol.worker.v1.InspectJob;
import io.embercast.protocol.worker.v1.Job;
import io.embercast.protocol.worker.v1.JobResult;
import io.embercast.protocol.worker.v1.StillJob;
import io.embercast.protocol.worker.v1.TestJob;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** The work that needs no session: a still, an export, a scenario, and a look at an asset. */
final class Jobs {
    private Jobs() {}

    static JobResult run(Job job, GlContext gl, Pulse pulse) {
        JobResult.Builder result = JobResult.newBuilder();
        pulse.startLongWork();
        try {
            switch (job.getJobCase()) {
                case STILL -> result.setData(ByteString.copyFrom(still(job.getStill(), gl, pulse)));
                case TEST -> result.setData(ByteString.copyFromUtf8(test(job.getTest(), gl, pulse)));
                case EXPORT -> export(job.getExport(), gl, pulse);
                default -> result.setData(ByteString.copyFrom(inspect(job.getInspect())));
            }
        } catch (EffectException refused) {
            refused.problems().forEach(problem -> result.addProblems(Wire.problem(problem)));
        } catch (IOException | GlException failed) {
            String code = job.hasInspect() ? "unreadable-asset" : "render-failed";
            result.addProblems(Wire.problem(Problem.of(code, String.valueOf(failed.getMessage()))));
        } finally {
            pulse.noteProgress(0);
            pulse.endLongWork();
        }
        return result.build();
    }

    private static byte[] still(StillJob job, GlContext gl, Pulse pulse) {
        try (Playback playback = Wire.play(gl, job.getDocument());
                Stills stills = new Stills(playback, job.getWidth(), job.getHeight())) {
            playback.whileWorking(pulse::beat);
            return ImageWriter.png(stills.srgb(job.getTimeSeconds()));
        }
    }

    private static void export(ExportJob job, GlContext gl, Pulse pulse) throws IOException {
        try (Playback playback = Wire.play(gl, job.getDocument())) {
            Exporter.requireAssets(playback);
            Camera camera = job.hasCamera() ? Wire.camera(job.getCamera()) : null;
            Exporter.write(playback, job.getExport(), camera, Path.of(job.getPath()), reporting(pulse));
        }
    }

    private static String test(TestJob job, GlContext gl, Pulse pulse) throws IOException {
        Scenario scenario = Scenario.read(JsonText.parse(job.getScenarioJson()), Devices.standard());
        Trial trial = new Trial(scenario, Wire.effectOf(job.getDocument()));
        Map<String, Path> files = new HashMap<>();
        job.getBaselinePathsMap().forEach((name, path) -> files.put(name, Path.of(path)));
        Baselines baselines = new Baselines(files, Path.of(job.getFolder()));
        return Outcome.toJson(ScenarioRun.play(gl, trial, Wire.filesOf(job.getDocument()), baselines, reporting(pulse)))
                .toString();
    }

    private static DoubleConsumer reporting(Pulse pulse) {
        return share -> {
            pulse.noteProgress(share);
            pulse.beat();
        };
    }

    private static byte[] inspect(InspectJob job) throws IOException {
        return Inspector.inspect(Path.of(job.getPath()), job.getDisplayName())
                .toString()
                .getBytes(StandardCharsets.UTF_8);
    }
}
