package io.embercast.engine.worker;

import com.google.protobuf.ByteString;
import io.embercast.engine.gl.Census;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.GlException;
import io.embercast.engine.gl.Programs;
import io.embercast.engine.images.ImageWriter;
import io.embercast.engine.playback.Cost;
import io.embercast.engine.playback.CostMeter;
import io.embercast.engine.playback.Lens;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.compile.Readings;
import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.problems.EffectException;
import io.embercast.protocol.v1.CostRequest;
import io.embercast.protocol.v1.Insight;
import io.embercast.protocol.v1.InsightRequest;
import io.embercast.protocol.v1.Reading;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Answers editors' questions about the hosted effect. */
final class Insights {
    private static final int MAX_NODES = 200;
    private static final int MAX_PREVIEWS = 16;
    private static final int TABLE_ROWS = 100;
    private static final int MAX_SCREEN_SIDE = 16_384;

    private final Playback playback;
    private final PassTimer passes = new PassTimer();
    private final Canvas previewCanvas = new Canvas(200, 64);
    private @Nullable Lens lens;

    Insights(Playback playback) {
        this.playback = playback;
    }

    PassTimer passes() {
        return passes;
    }

    /** Call before the playback takes another revision. */
    void forget() {
        if (lens != null) {
            lens.close();
            lens = null;
        }
        passes.clear();
    }

    /** What cannot be read is left out: a look inside must never cost the session its worker. */
    void answer(InsightRequest request, Effect effect, Insight.Builder insight) {
        try {
            gather(request, effect, insight);
        } catch (EffectException | GlException unreadable) {
            forget();
        }
    }

    private void gather(InsightRequest request, Effect effect, Insight.Builder insight) {
        if (lens == null) {
            lens = playback.lens(effect);
        }
        read(request, lens, insight);
        lens.particles(request.getParticles(), TABLE_ROWS).ifPresent(it -> insight.setParticlesJson(it.toString()));
        insight.addAllBounds(lens.bounds(request.getBounds()));
        if (request.getShaders()) {
            lens.shaders().forEach(shader -> describe(shader, insight));
        }
        if (request.getPasses()) {
            insight.addAllPasses(passes.read());
        }
        if (request.getGlObjects()) {
            insight.putAllGlObjects(Census.take());
        }
        if (request.getBuiltIns()) {
            insight.putAllBuiltIns(Readings.builtIns());
        }
        if (isScreenSide(request.getCost().getWidth())
                && isScreenSide(request.getCost().getHeight())) {
            measure(request.getCost(), insight);
        }
    }

    private static boolean isScreenSide(int pixels) {
        return pixels > 0 && pixels <= MAX_SCREEN_SIDE;
    }

    private void measure(CostRequest request, Insight.Builder insight) {
        GlContext.current().announceSlowWork();
        try (CostMeter meter = new CostMeter(request.getWidth(), request.getHeight())) {
            Cost cost = playback.cost(meter, request.hasCamera() ? Wire.camera(request.getCamera()) : null);
            insight.getCostBuilder()
                    .setParticles(cost.particles())
                    .setOverdraw((float) cost.overdraw())
                    .setDrawCalls(cost.drawCalls())
                    .setTextureMegabytes((float) cost.textureMegabytes());
            if (request.getHeatMap()) {
                insight.getCostBuilder().setHeatMap(ByteString.copyFrom(ImageWriter.png(meter.heatMap())));
            }
        }
    }

    private void read(InsightRequest request, Lens through, Insight.Builder insight) {
        List<String> nodes = request.getNodesList().stream().limit(MAX_NODES).toList();
        List<String> drawn =
                request.getPreviewsList().stream().limit(MAX_PREVIEWS).toList();
        Programs programs = GlContext.current().programs();
        int compilations = programs.compilations();
        through.read(request.getSubgraph(), nodes).forEach((node, sight) -> {
            Reading.Builder reading = insight.addReadingsBuilder()
                    .setNode(node)
                    .setType(sight.type())
                    .addAllValue(sight.value());
            Rate rate = sight.rate() == Rate.FIXED ? Rate.CONSTANT : sight.rate();
            if (rate != null) {
                reading.setRate(rate.name().toLowerCase(Locale.ROOT));
            }
            if (!sight.placement().isEmpty()) {
                reading.addAllWorldFromObject(sight.placement().get(0))
                        .addAllWorldFromParent(sight.placement().get(1));
            }
            // One new shader for each request, so that the stream never waits for many. The rest come with the next.
            if (drawn.contains(node) && programs.compilations() == compilations) {
                through.preview(request.getSubgraph(), node, previewCanvas)
                        .ifPresent(image -> reading.setPreview(ByteString.copyFrom(ImageWriter.png(image))));
            }
        });
    }

    private static void describe(ShaderKit.Generated shader, Insight.Builder insight) {
        String fragment = shader.source().fragment();
        insight.addShadersBuilder()
                .setNode(shader.node())
                .setPurpose(shader.purpose())
                .setStage(fragment == null ? "compute" : "vertex")
                .setGlsl(shader.source().first());
        if (fragment != null) {
            insight.addShadersBuilder()
                    .setNode(shader.node())
                    .setPurpose(shader.purpose())
                    .setStage("fragment")
                    .setGlsl(fragment);
        }
    }
}
