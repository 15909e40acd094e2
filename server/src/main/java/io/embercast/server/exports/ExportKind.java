package io.embercast.server.exports;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.protocol.worker.v1.ExportJob;
import io.embercast.protocol.worker.v1.Job;
import io.embercast.protocol.worker.v1.JobResult;
import io.embercast.server.problems.Refusal;
import io.embercast.server.runs.RunKind;
import io.embercast.server.workers.JobQueue;
import java.io.IOException;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Renders an export on one of this server's workers. */
public final class ExportKind implements RunKind {
    static final String NAME = "export";

    private final JobQueue jobs;

    public ExportKind(JobQueue jobs) {
        this.jobs = jobs;
    }

    /** `job` has all but the effect and the path, which depend on the machine that does it. */
    static JsonNode request(Effect effect, Format format, ExportJob job) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("extension", format.extension)
                .put("job", job.toByteArray())
                .set("effect", EffectJson.toJson(effect));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Outcome perform(Work work) throws IOException {
        JsonNode request = work.request();
        Path file = work.folder().resolve("export." + request.path("extension").stringValue());
        ExportJob.Builder job = ExportJob.parseFrom(request.path("job").binaryValue()).toBuilder()
                .mergeDocument(work.documentOf(request.path("effect")))
                .setPath(file.toString());
        JobResult result =
                requireNonNull(jobs.run(Job.newBuilder().setExport(job).build(), work.progress())
                        .block());
        if (result.getProblemsCount() > 0) {
            throw new Refusal(Refusal.Kind.INVALID, result.getProblemsList());
        }
        return new Outcome(JsonNodeFactory.instance.objectNode(), file);
    }
}
