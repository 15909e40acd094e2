package io.embercast.engine.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.Census;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.GlException;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Draft;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.problems.EffectException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rehearsed edit gives what a plain one does, and leaves the lead no work. */
class UnderstudyTest {
    private static final String VIEW = "'view': {'type': 'camera', 'inputs': {'position': [0, 1, 4]}},";
    private static final String SCENE = """
            'fog': {'type': 'volume', 'inputs': {'source': '=fogSphere(1, 0.5, 24)'}},
            'floor': {'type': 'mesh', 'inputs': {'source': '=planeMesh(6)', 'position': [0, -1, 0]}},
            's': {'type': 'particleSystem', 'inputs': {'emit': ['=some'], 'initialize': ['=up'], 'output': ['=dots']}},
            'some': {'type': 'emitContinuous', 'inputs': {'rate': 200}},
            'up': {'type': 'velocityCone', 'inputs': {'speed': 3}},
            'dots': {'type': 'outputQuad', 'inputs': {'color': %s}}""";
    private static final Shot SHOT = new Shot(64, 48, Draft.NONE, null);

    private static Effect effect(String view, String color) {
        return Rig.effect("'nodes': {" + view + SCENE.formatted(color) + "}");
    }

    private static Rehearsal over(Understudy understudy, Supplier<Plan> plan) {
        Semaphore news = new Semaphore(0);
        Rehearsal rehearsal =
                understudy.rehearse(plan, AssetFiles.NONE, List.of(SHOT).iterator(), news::release);
        while (!rehearsal.isOver()) {
            news.acquireUninterruptibly();
        }
        return rehearsal;
    }

    private static Rehearsal over(Understudy understudy, Effect effect) {
        return over(understudy, () -> EffectCompiler.compile(effect));
    }

    private static double[] light(Playback playback, Canvas canvas) {
        ImageF image = ImageF.allocate(canvas.width(), canvas.height());
        playback.draw(canvas, null);
        playback.resolve().toLinear(canvas, image);
        return new Rig.Pixels(image).channel(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {VIEW, ""})
    void theLeadCarriesOnAsAfterAPlainEdit(String view) {
        Effect first = effect(view, "1");
        List<Effect> edits =
                List.of(effect(view, "'=vec3(particle.age, 0, 1)'"), effect(view, "'=abs(particle.velocity)'"));
        try (Rig plain = new Rig(first, AssetFiles.NONE);
                Rig lead = new Rig(first, AssetFiles.NONE);
                Understudy understudy = new Understudy(lead.playback());
                Canvas canvas = new Canvas(64, 48)) {
            List<double[]> expected =
                    new ArrayList<>(List.of(light(plain.playTo(0.25).playback(), canvas)));
            for (Effect edited : edits) {
                plain.playback().edit(EffectCompiler.compile(edited), AssetFiles.NONE);
                expected.add(
                        light(plain.playTo(plain.playback().seconds() + 0.25).playback(), canvas));
            }
            List<double[]> shown =
                    new ArrayList<>(List.of(light(lead.playTo(0.25).playback(), canvas)));
            for (Effect edited : edits) {
                Rehearsal rehearsal = over(understudy, edited);
                GlContext before = GlContext.current();
                assertThat(understudy.stepIn(rehearsal)).isTrue();
                assertThat(GlContext.current()).isNotSameAs(before);
                shown.add(light(lead.playTo(lead.playback().seconds() + 0.25).playback(), canvas));
            }
            assertThat(shown).containsExactlyElementsOf(expected);
        }
    }

    @Test
    void theLeadCompilesAndLoadsNothingAndNoObjectIsLeft() {
        Effect edited = effect(VIEW, "'=sin(particle.position.zxy)'");
        Rig.gl();
        Map<String, Integer> before = Census.take();
        AtomicInteger slowWork = new AtomicInteger();
        try (Rig lead = Rig.of("'main': {'type': 'scene'}");
                Understudy understudy = new Understudy(lead.playback());
                Canvas canvas = new Canvas(64, 48);
                YuvFrame frame = new YuvFrame(64, 48)) {
            Rig.gl().beforeSlowWork(slowWork::incrementAndGet);
            for (int round = 0; round < 2; round++) {
                understudy.stepIn(over(understudy, edited));
                lead.playTo(round + 0.5).playback().draw(canvas, null);
                lead.playback().resolve().toYuv(canvas, YuvFormat.BT709_LIMITED, frame);
            }
            Rig.gl().beforeSlowWork(() -> {});
            // The second rehearsal ran in the first context, and loaded the fog's grid from the other.
            assertThat(slowWork).hasValue(0);
        }
        Map<String, Integer> after = Census.take();
        for (String kind : List.of("textures", "buffers", "framebuffers")) {
            assertThat(after.get(kind)).as(kind).isEqualTo(before.get(kind));
        }
    }

    @Test
    void aRehearsalThatLightsAFogAnewLeavesTheLeadsLightAlone() {
        String sun = "'sun': {'type': 'directionalLight', 'inputs': {'direction': [%d, -1, 0]}},";
        Effect left = effect(VIEW + sun.formatted(-1), "1");
        Effect right = effect(VIEW + sun.formatted(1), "1");
        try (Rig plain = new Rig(right, AssetFiles.NONE);
                Rig lead = new Rig(left, AssetFiles.NONE);
                Understudy understudy = new Understudy(lead.playback());
                Canvas canvas = new Canvas(64, 48)) {
            double[] fromRight = light(plain.playTo(0).playback(), canvas);
            double[] fromLeft = light(lead.playTo(0).playback(), canvas);
            assertThat(fromLeft).isNotEqualTo(fromRight);
            for (Effect edited : List.of(right, left)) {
                Rehearsal rehearsal = over(understudy, edited);
                assertThat(light(lead.playback(), canvas)).isEqualTo(edited.equals(right) ? fromLeft : fromRight);
                understudy.stepIn(rehearsal);
                assertThat(light(lead.playback(), canvas)).isEqualTo(edited.equals(right) ? fromRight : fromLeft);
            }
        }
    }

    @Test
    void aRefusedPlanLeavesTheLeadAsItWas() {
        try (Rig lead = new Rig(effect(VIEW, "1"), AssetFiles.NONE);
                Understudy understudy = new Understudy(lead.playback());
                Canvas canvas = new Canvas(64, 48)) {
            double[] before = light(lead.playTo(0.25).playback(), canvas);
            Rehearsal refused = over(understudy, effect(VIEW, "'=nothing'"));
            assertThatThrownBy(() -> understudy.stepIn(refused))
                    .isInstanceOf(EffectException.class)
                    .hasMessageContaining("nothing");
            Rehearsal failed = over(understudy, () -> {
                throw new GlException("The GPU is out of memory.");
            });
            assertThat(understudy.stepIn(failed)).isFalse();
            assertThat(light(lead.playback(), canvas)).isEqualTo(before);
        }
    }
}
