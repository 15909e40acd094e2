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
import java.util.function.BooleanSupplier;

/** Draws and encodes a small effect, so that a session's first frame does not wait for classes and common shaders. */
final class WarmUp {
    private static final int REHEARSALS = 60;

    private WarmUp() {}

    static void run(GlContext gl) throws IOException {
        try (Playback playback = new Playback(gl, plan(), AssetFiles.NONE, 0);
                Canvas canvas = new Canvas(64, 64);
                VideoEncoder encoder = VideoEncoder.open(Codec.CODEC_H264, canvas.width(), canvas.height());
                YuvFrame frame = new YuvFrame(encoder.codedWidth(), encoder.codedHeight())) {
            playback.showExactly(0.1);
            playback.draw(canvas, null);
            playback.resolve().toYuv(canvas, YuvFormat.of(encoder.codec()), frame);
            encoder.encode(frame, true);
        }
    }

    /** Takes edits for as long as there is nothing else to do. The first few dozen take five times as long as later ones. */
    static void rehearseEdits(GlContext gl, BooleanSupplier isIdle) throws IOException {
        try (Playback playback = new Playback(gl, plan(), AssetFiles.NONE, 0)) {
            for (int i = 0; i < REHEARSALS && isIdle.getAsBoolean(); i++) {
                playback.edit(plan(), AssetFiles.NONE);
            }
        }
    }

    private static Plan plan() throws IOException {
        try (InputStream effect = requireNonNull(WarmUp.class.getResourceAsStream("warm-up.json"))) {
            return EffectCompiler.compile(EffectJson.read(effect.readAllBytes()));
        }
    }
}
