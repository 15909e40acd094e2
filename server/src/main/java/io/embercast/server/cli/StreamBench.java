package io.embercast.server.cli;

import io.embercast.protocol.v1.Camera;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.Renderer;
import io.embercast.protocol.v1.StageTimes;
import io.embercast.protocol.v1.Vec3;
import io.embercast.protocol.worker.v1.Demand;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.Host;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.problems.Problems;
import io.embercast.server.problems.Refusal;
import io.embercast.server.workers.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Stands in for the server and one prompt viewer, whose hand never rests, in front of a real worker. */
final class StreamBench implements Worker.Listener {
    private static final double DEGREES_PER_SECOND = 30;
    private static final int WINDOW_FRAMES = 2;
    private static final long MOVE_NANOS = TimeUnit.SECONDS.toNanos(1) / 60;

    private final BlockingQueue<FromWorker> heard = new LinkedBlockingQueue<>();
    private final List<Picture> pictures = new ArrayList<>();
    private final PutStream view;
    private Renderer renderer = Renderer.getDefaultInstance();
    private @Nullable Camera start;
    private double clockRate;

    private StreamBench(PutStream view) {
        this.view = view;
    }

    static JsonNode run(Worker.Launcher launcher, Host host, PutStream view, double seconds)
            throws InterruptedException {
        StreamBench bench = new StreamBench(view);
        Worker worker = launcher.launch(bench);
        try {
            while (bench.start == null) {
                FromWorker message = bench.heard.take();
                if (message.hasReady()) {
                    bench.renderer = message.getReady();
                    worker.send(ToWorker.newBuilder().setHost(host).build());
                    worker.send(ToWorker.newBuilder().setPutStream(view).build());
                    bench.allow(worker, 0);
                }
                bench.take(worker, message);
            }
            long begun = System.nanoTime();
            bench.orbit(worker, bench.start, begun, seconds / 2);
            bench.pictures.clear();
            bench.orbit(worker, bench.start, begun, seconds);
            return bench.describe(seconds);
        } finally {
            worker.stop();
        }
    }

    @Override
    public void received(FromWorker message) {
        heard.add(message);
    }

    @Override
    public void ended(Worker.Ending ending) {
        heard.add(FromWorker.newBuilder()
                .setUnavailable(Problems.of("renderer-crashed", "The renderer " + ending.reason() + "."))
                .build());
    }

    private void allow(Worker worker, int lastNumber) {
        worker.send(ToWorker.newBuilder()
                .setDemand(Demand.newBuilder().setStream(view.getStream()).setThroughNumber(lastNumber + WINDOW_FRAMES))
                .build());
    }

    private void take(Worker worker, FromWorker message) {
        List<Problem> faults = message.hasUnavailable()
                ? List.of(message.getUnavailable())
                : message.getHeartbeat().getProblemsList().stream()
                        .filter(it -> List.of("bad-asset", "shader-failed").contains(it.getCode()))
                        .toList();
        if (!faults.isEmpty()) {
            throw new Refusal(Refusal.Kind.INVALID, faults);
        }
        if (message.getHeartbeat().hasClock()) {
            clockRate = message.getHeartbeat().getClock().getSpeed();
        }
        if (message.hasStreamPicture()) {
            allow(worker, message.getStreamPicture().getNumber());
            Picture picture = message.getStreamPicture().getPicture();
            start = start == null ? picture.getCamera() : start;
            if (picture.getCodec() != Codec.CODEC_PNG) {
                pictures.add(picture);
            }
        }
    }

    private void orbit(Worker worker, Camera from, long begunNanos, double seconds) throws InterruptedException {
        long end = System.nanoTime() + (long) (seconds * 1e9);
        for (long move = System.nanoTime(); move < end; move += MOVE_NANOS) {
            Camera camera = turned(from, Math.toRadians(DEGREES_PER_SECOND * (move - begunNanos) / 1e9));
            worker.send(ToWorker.newBuilder()
                    .setPutStream(view.toBuilder().setCamera(camera))
                    .build());
            for (FromWorker message;
                    (message = heard.poll(move + MOVE_NANOS - System.nanoTime(), TimeUnit.NANOSECONDS)) != null; ) {
                take(worker, message);
            }
        }
    }

    private static Camera turned(Camera camera, double radians) {
        Vec3 target = camera.getLookAt();
        Vector3f away = new Vector3f(
                        camera.getPosition().getX() - target.getX(),
                        0,
                        camera.getPosition().getZ() - target.getZ())
                .rotateY((float) radians);
        return camera.toBuilder()
                .setPosition(camera.getPosition().toBuilder()
                        .setX(target.getX() + away.x)
                        .setZ(target.getZ() + away.z))
                .build();
    }

    private JsonNode describe(double seconds) {
        if (pictures.isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.INVALID, "no-frames", "No frame came in that time. Give a longer --duration.");
        }
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("renderer", renderer.getName())
                .put("codec", pictures.get(0).getCodecString())
                .put("size", view.getWidth() + "x" + view.getHeight())
                .put("frames", pictures.size())
                .put("framesPerSecond", rounded(pictures.size() / seconds))
                .put("clockRate", rounded(clockRate))
                .put(
                        "megabitsPerSecond",
                        rounded(pictures.stream()
                                        .mapToLong(it -> it.getData().size())
                                        .sum()
                                * 8e-6
                                / seconds));
        json.set("renderScale", percentiles(StageTimes::getRenderScale));
        ObjectNode stages = json.putObject("milliseconds");
        stages.set("wait", percentiles(StageTimes::getWaitMilliseconds));
        stages.set("step", percentiles(StageTimes::getStepMilliseconds));
        stages.set("draw", percentiles(StageTimes::getDrawMilliseconds));
        stages.set("readBack", percentiles(StageTimes::getReadBackMilliseconds));
        stages.set("encode", percentiles(StageTimes::getEncodeMilliseconds));
        stages.set(
                "total",
                percentiles(it -> it.getWaitMilliseconds()
                        + it.getStepMilliseconds()
                        + it.getDrawMilliseconds()
                        + it.getReadBackMilliseconds()
                        + it.getEncodeMilliseconds()));
        return json;
    }

    private JsonNode percentiles(ToDoubleFunction<StageTimes> figure) {
        double[] sorted = pictures.stream()
                .map(Picture::getStages)
                .mapToDouble(figure)
                .sorted()
                .toArray();
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("min", rounded(sorted[0]));
        for (int percent : new int[] {50, 95, 99}) {
            json.put("p" + percent, rounded(sorted[(int) Math.ceil(sorted.length * percent / 100.0) - 1]));
        }
        return json.put("max", rounded(sorted[sorted.length - 1]));
    }

    private static double rounded(double number) {
        return Math.round(number * 100) / 100.0;
    }
}
