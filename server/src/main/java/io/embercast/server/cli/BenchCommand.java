package io.embercast.server.cli;

import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.Host;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.server.problems.Refusal;
import io.embercast.server.streams.PictureSize;
import io.embercast.server.workers.GpuShares;
import io.embercast.server.workers.WorkerCommand;
import io.embercast.server.workers.WorkerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description =
                "Streams an effect from a worker while the camera orbits, and prints the times of its frames' stages as JSON.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BenchCommand implements Callable<Integer> {
    enum Format {
        H264,
        VP8,
        JPEG
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "An effect, or an asset, which gets a ready scene.")
    private Path file;

    @Option(
            names = "--duration",
            paramLabel = "S",
            description = "Seconds to measure, after a warm-up of half as many. Default: 6.")
    private double seconds = 6;

    @Option(names = "--size", paramLabel = "WxH", description = "Default: 1280x720.")
    private String size = "1280x720";

    @Option(names = "--codec", paramLabel = "NAME", description = "h264, vp8 or jpeg. Default: h264.")
    private Format codec = Format.H264;

    @Option(names = "--full-quality", description = "Draws every frame in full, however long it takes.")
    private boolean fullQuality;

    @Option(names = "--set", paramLabel = "name=value", description = "Gives a parameter another value.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!(seconds >= 0.1 && seconds <= 3600)) {
            throw new ParameterException(spec.commandLine(), "--duration must be from 0.1 to 3600 seconds.");
        }
        PictureSize pixels;
        try {
            pixels = PictureSize.parse(size);
        } catch (Refusal wrong) {
            throw new ParameterException(spec.commandLine(), "--size: " + wrong.getMessage(), wrong);
        }
        LocalEffect local = LocalEffect.read(file, settings);
        local.compile(List.of());
        Document.Builder document =
                Document.newBuilder().setRevision(1).setEffectJson(EffectJson.write(local.effect()));
        local.files().paths().forEach((name, path) -> document.putAssetPaths(name, path.toString()));
        Host host = Host.newBuilder()
                .setDocument(document)
                .setPlaying(true)
                .setFullQuality(fullQuality)
                .setCheckpointPath(Scratch.folder().resolve("checkpoint").toString())
                .build();
        PutStream view = PutStream.newBuilder()
                .setStream(1)
                .setWidth(pixels.width())
                .setHeight(pixels.height())
                .setCodec(Codec.valueOf("CODEC_" + codec))
                .build();
        var command = new WorkerCommand(WorkerCommand.optionsIn(System.getenv()), false);
        spec.commandLine()
                .getOut()
                .println(JsonText.pretty(
                        StreamBench.run(WorkerProcess.launcher(command, new GpuShares()), host, view, seconds)));
        return 0;
    }
}
