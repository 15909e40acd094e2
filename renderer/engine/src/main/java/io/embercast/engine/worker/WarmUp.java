package io.embercast.engine.worker;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.video.VideoEncoder;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.plan.Plan;
import io.embercast.protocol.v1.Codec;
import java.io.IOException;
import java.io.InputStream;

/** Draws and encodes a small effect, so that a session's first frame does not wait for classes and common shaders. */
final class WarmUp {
    private WarmUp() {}

    static void run(GlContext gl) throws IOException {
        Plan plan;
        try (InputStream effect = requireNonNull(WarmUp.class.getResourceAsStream("warm-up.json"))) {
            plan = EffectCompiler.compile(EffectJson.read(effect.readAllBytes()));
        }
        try (Playback playback = new Playback(gl, plan, AssetFiles.NONE, 0);
                Canvas canvas = new Canvas(64, 64);
                VideoEncoder encoder = VideoEncoder.open(Codec.CODEC_H264, canvas.width(), canvas.height());
                YuvFrame frame = new YuvFrame(encoder.codedWidth(), encoder.codedHeight())) {
            playback.showExactly(0.1);
            playback.draw(canvas, null);
            playback.resolve().toYuv(canvas, YuvFormat.of(encoder.codec()), frame);
            encoder.encode(frame, true);
        }
    }
}
