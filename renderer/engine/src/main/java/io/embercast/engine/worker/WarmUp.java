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
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.edits.Edit;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.worker.v1.Document;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.BooleanSupplier;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.StringNode;

/** Draws and encodes a small effect, so that a session's first frame does not wait for classes and common shaders. */
final class WarmUp {
    private static final int REHEARSALS = 60;

    /** The JVM compiles a method at its 200th call, and looks at the count every 128. */
    private static final int DRAGS = 300;

    private WarmUp() {}

    static void run(GlContext gl) throws IOException {
        try (Playback playback = new Playback(gl, EffectCompiler.compile(effect()), AssetFiles.NONE, 0);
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
        Effect last = effect();
        try (Playback playback = new Playback(gl, EffectCompiler.compile(last), AssetFiles.NONE, 0)) {
            for (int i = 0; i < DRAGS && isIdle.getAsBoolean(); i++) {
                Edit drag = i % 2 == 0
                        ? new Edit.SetParameter("amount", IntNode.valueOf(i))
                        : new Edit.SetParameter("tint", StringNode.valueOf("#ff8" + (100 + i)));
                String json = EffectJson.toJson(drag.applyTo(last)).toString();
                Effect next = Source.of(
                                Document.newBuilder().setEffectJson(json).build())
                        .effect();
                if (Structure.differs(last, next) || !playback.tune(last, next)) {
                    throw new IllegalStateException("The warm-up's knobs do not turn.");
                }
                last = next;
            }
            for (int i = 0; i < REHEARSALS && isIdle.getAsBoolean(); i++) {
                playback.edit(EffectCompiler.compile(effect()), AssetFiles.NONE);
            }
        }
    }

    private static Effect effect() throws IOException {
        try (InputStream effect = requireNonNull(WarmUp.class.getResourceAsStream("warm-up.json"))) {
            return EffectJson.read(effect.readAllBytes());
        }
    }
}
