package io.embercast.engine.worker;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.GlException;
import io.embercast.engine.gl.Gpus;
import io.embercast.engine.video.VideoEncoder;
import io.embercast.graph.problems.Problem;
import io.embercast.protocol.v1.Renderer;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.ToWorker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** Connects to the server's socket, and then runs jobs or hosts one session until the socket closes. */
public final class WorkerMain {
    private WorkerMain() {}

    public static void main(String[] args) throws IOException {
        // A fault on any thread ends the process, and the server starts another.
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            System.err.println("The worker failed on the thread " + thread.getName() + ":");
            fault.printStackTrace(System.err);
            Runtime.getRuntime().halt(1);
        });
        Link link = Link.connect(Path.of(args[0]));
        CompletableFuture<String> encoder = CompletableFuture.supplyAsync(VideoEncoder::h264EncoderName);
        GlContext gl;
        try {
            gl = GlContext.open();
        } catch (GlException unavailable) {
            link.send(FromWorker.newBuilder()
                    .setUnavailable(Wire.problem(Problem.of("no-renderer", String.valueOf(unavailable.getMessage())))));
            return;
        }
        WarmUp.run(gl);
        link.send(FromWorker.newBuilder()
                .setReady(Renderer.newBuilder()
                        .setName(gl.rendererName())
                        .setSoftware(gl.isSoftware())
                        .setGpus(Gpus.count())
                        .setEncoder(encoder.join())));
        WarmUp.rehearseEdits(gl, link::isQuiet);
        serve(gl, link);
    }

    private static void serve(GlContext gl, Link link) {
        Pulse pulse = new Pulse(link);
        while (true) {
            pulse.beat();
            ToWorker message = link.receive(Pulse.INTERVAL_NANOS);
            if (message != null && message.hasJob()) {
                link.send(FromWorker.newBuilder().setJobResult(Jobs.run(message.getJob(), gl, pulse)));
                // The worker may now stand idle for hours, with a job's pixels and voxels still on its heap.
                System.gc();
            } else if (message != null && message.hasHost()) {
                new SessionLoop(gl, link, pulse, message.getHost()).run();
            }
        }
    }
}
