package io.embercast.server.exports;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.input.Take;
import io.embercast.graph.limits.Limit;
import io.embercast.protocol.v1.Camera;
import io.embercast.protocol.worker.v1.Export;
import io.embercast.protocol.worker.v1.ExportJob;
import io.embercast.server.runs.Run;
import io.embercast.server.runs.Runs;
import io.embercast.server.sessions.Session;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The exports of all sessions. Methods wait for the stores. */
public final class Exports {
    /** A minute of 1920×1080 at 30 frames a second fits. */
    private static final double MAX_PIXELS = 4e9;

    private static final int MAX_FRAMES = 10_000;

    private final Runs runs;

    public Exports(Runs runs) {
        this.runs = runs;
    }

    /**
     * Queues an export of the effect as it is now. A null camera is the effect's own, and a null take is the input that
     * its viewers see.
     */
    public Run start(Session session, ExportSettings settings, @Nullable Camera camera, @Nullable String take) {
        Effect effect = session.effect();
        ExportJob.Builder job = ExportJob.newBuilder()
                .setDocument(session.input().toReplay(take))
                .setExport(checked(settings.of(
                        EffectCompiler.compile(effect).scene(),
                        take == null ? 0 : Take.of(effect, take).durationSeconds())));
        if (camera != null) {
            job.setCamera(camera);
        }
        ObjectNode summary = JsonNodeFactory.instance
                .objectNode()
                .put("format", settings.format().word())
                .put("fileName", FileNames.of(effect.name(), settings.format().extension));
        return runs.start(
                session, ExportKind.NAME, summary, ExportKind.request(effect, settings.format(), job.build()));
    }

    private static Export checked(Export export) {
        double pixels = (double) export.getFrames() * export.getWidth() * export.getHeight();
        if (export.getFrames() > MAX_FRAMES || pixels > MAX_PIXELS) {
            throw ExportSettings.invalid("The server exports at most " + MAX_FRAMES + " frames, and as many pixels as a"
                    + " minute of 1920x1080 at 30 frames a second. `embercast render` has no such limit.");
        }
        double endSeconds = export.getStartSeconds() + (export.getFrames() - 1) / export.getFramesPerSecond();
        if (endSeconds > Limit.SIMULATED_SECONDS.value()) {
            throw ExportSettings.invalid("The server exports the first " + Limit.SIMULATED_SECONDS.value()
                    + " seconds of an effect" + Limit.SIMULATED_SECONDS.hint() + ". `embercast render` goes further.");
        }
        return export;
    }

    /** The newest first. */
    public List<Run> of(String sessionId) {
        return runs.of(sessionId, ExportKind.NAME);
    }

    public Run get(String sessionId, String id) {
        return runs.get(sessionId, ExportKind.NAME, id);
    }

    public Path fileOf(Run run) throws IOException {
        return runs.fileOf(run);
    }

    public void remove(Run run) {
        runs.remove(run);
    }

    public static String formatOf(Run run) {
        return run.summary().path("format").stringValue();
    }

    public static String fileNameOf(Run run) {
        return run.summary().path("fileName").stringValue();
    }
}
