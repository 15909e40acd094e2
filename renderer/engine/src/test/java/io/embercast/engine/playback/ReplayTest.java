package io.embercast.engine.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.Step;
import io.embercast.graph.input.StepJson;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ReplayTest {
    /** Each tap gives a burst where it lands. */
    private static final Effect TAPS = Rig.effect("""
            'parameters': {'many': {'type': 'float', 'value': 3}},
            'nodes': {
              'mark': {'type': 'mesh', 'inputs': {'source': '=boxMesh()', 'position': [10, 0, 0]}},
              's': {'type': 'particleSystem', 'inputs': {'position': '=touch.worldPosition', 'emit': ['=burst']}},
              'burst': {'type': 'emitBurst', 'inputs': {'count': '=many', 'on': '=touch.tap'}}}""");

    private static List<Step> steps(String json) {
        return StepJson.readAll(Rig.json("[" + json + "]"), "Test");
    }

    @Test
    void aSeekReplaysTheLogAndNewInputTakesOverFromIt() {
        InputLog log = new InputLog(steps("{'at': 0.5, 'tap': [0.5, 0.5]}, {'at': 2, 'tap': [0, 0]}"));
        try (Rig rig = new Rig(TAPS, AssetFiles.NONE, "s")) {
            rig.playback().follow(Script.following(log));
            JsonNode played = rig.probe(3);
            assertThat(played.get("count").asInt()).isEqualTo(6);
            // The default camera is framed on the box, so the middle of the screen is there.
            assertThat(Rig.vector(played.at("/particles/0/position")))
                    .containsExactly(new double[] {10, 0, 0}, within(1e-4));
            assertThat(rig.probe(0.4).get("count").asInt()).isZero();
            assertThat(rig.probe(3)).isEqualTo(played);

            rig.probe(1);
            log.add(StepJson.read(
                    Rig.json("{'tilt': [0, 0, 0]}"), rig.playback().nextStepSeconds(), "Test"));
            rig.playback().inputChangedAt(log.lastSeconds());
            assertThat(rig.probe(3).get("count").asInt()).isEqualTo(3);
        }
    }

    @Test
    void aTakeReplaysParameterChangesWhicheverWayTheClockGoes() {
        List<Step> take = steps(
                "{'at': 1, 'tap': [0, 0]}, {'at': 2, 'set': {'many': 10, 'gone': 1}, 'tap': [0, 0]}, {'at': 4, 'set': {'many': 0}}");
        try (Rig rig = new Rig(TAPS, AssetFiles.NONE, "vec2(s.count, many)")) {
            rig.playback()
                    .follow(Script.replaying(
                            take, TAPS, it -> EffectCompiler.compile(it, List.of("vec2(s.count, many)"))));
            assertThat(Stream.of(5.0, 1.9, 2.0, 0.0, 3.0)
                            .map(time -> rig.probe(time).toString()))
                    .containsExactly("[13,0]", "[3,3]", "[13,10]", "[0,3]", "[13,10]");
            rig.playback().follow(Script.following(new InputLog()));
            assertThat(rig.probe(3).toString()).isEqualTo("[0,3]");
        }
    }

    @Test
    void anEmitterUnderAFingerLeavesAnEvenTrail() {
        try (Rig rig = Rig.of("""
                's': {'type': 'particleSystem', 'inputs': {'position': '=vec3(touch.position, 0)', 'emit': ['=flow']}},
                'flow': {'type': 'emitContinuous', 'inputs': {'rate': 600}}""", "s")) {
            rig.playback()
                    .follow(Script.following(
                            new InputLog(steps("{'at': 0, 'pan': {'from': [0, 0], 'to': [0.6, 0], 'duration': 1}}"))));
            double[] xs = rig.particles(0.5).stream()
                    .mapToDouble(it -> it.at("/position/0").asDouble())
                    .sorted()
                    .toArray();
            assertThat(xs.length).isGreaterThan(290);
            IntStream.range(2, xs.length)
                    .forEach(i -> assertThat(xs[i] - xs[i - 1]).isCloseTo(0.001, within(1e-5)));
        }
    }
}
