package io.embercast.engine.playback;

import static io.embercast.engine.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.engine.state.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Signals with memory, as the engine plays them. */
class SignalsTest {
    private static final String FILTERS = """
            'a': {'type': 'springSmooth', 'inputs': {'value': '=delay(sin(5 * time), 0.7) + antiderivative(a0)'}},
            'a0': {'type': 'add', 'inputs': {'a': '=history(a0) * 0.9', 'b': '=randomPerStep()'}}""";

    @Test
    void aSeekGivesWhatPlayingGivesWithNoParticles() {
        try (Rig played = Rig.of(FILTERS, "a");
                Rig sought = Rig.of(FILTERS, "a");
                Rig resumed = Rig.of(FILTERS, "a")) {
            for (int frame = 0; frame <= 55; frame++) {
                played.playTo(frame / 24.0).probe();
            }
            JsonNode expected = played.probe().get(0);
            assertThat(expected.asDouble()).isGreaterThan(5);
            sought.probe(10);
            assertThat(sought.probe(55 / 24.0)).isEqualTo(expected);
            try (Snapshot saved = played.playback().save()) {
                resumed.playback().seek(10);
                resumed.playback().resume(saved, false);
            }
            assertThat(resumed.playTo(10).probe().get(0)).isEqualTo(sought.probe(10));
        }
    }

    @Test
    void anEditCarriesOnAndASeekMakesItExact() {
        try (Rig rig =
                Rig.of("'n': {'type': 'antiderivative', 'inputs': {'value': 1}}, 'm': {'type': 'abs'}", "n", "m")) {
            rig.playTo(2).edit("""
                    {'setInput': {'node': 'n', 'input': 'value', 'value': 3}},
                    {'setInput': {'node': 'm', 'input': 'x', 'value': '=expSmooth(time)'}}""");
            assertThat(Rig.vector(rig.probe())).containsExactly(new double[] {2, 2}, within(1e-5));
            assertThat(rig.playTo(3).probe().get(0).asDouble()).isCloseTo(5, within(0.02));
            assertThat(rig.probe(3).asDouble()).isCloseTo(9, within(1e-5));
        }
    }

    @Test
    void pixelsAndTheStudioReadThem() {
        String nodes = Rig.FLAT_SCENE.replace("'background': 0", "'background': '=n * (screen.uv.x > 0)'")
                + "'n': {'type': 'antiderivative', 'inputs': {'value': 0.25}}, 'unwired': {'type': 'timeDriver'}";
        try (Rig rig = Rig.of(nodes)) {
            assertThat(rig.linear(2, 8, 8).center()[0]).isCloseTo(0.5, within(0.01));
            try (Lens lens = rig.playback().lens(rig.effect())) {
                assertThat(lens.read("", List.of("unwired"))
                                .values()
                                .iterator()
                                .next()
                                .value())
                        .containsExactly(1f);
            }
        }
    }

    @Test
    void eventsStartBursts() {
        try (Rig rig = system("s")
                .emit("emitBurst", "'count': 5, 'on': '=gate(onInterval(0.5), time < 1.2)'")
                .play()) {
            assertThat(rig.particles(0.49)).isEmpty();
            assertThat(rig.particles(3)).hasSize(10);
            assertThat(rig.particles(0.5)).hasSize(5);
        }
    }

    @Test
    void anEmitterThatAFilterMovesLeavesAnEvenTrail() {
        Systems trail = system("s")
                .with("'position': '=vec3(expSmooth(antiderivative(10), 0), 0, 0)'")
                .emit("emitContinuous", "'rate': 1000");
        try (Rig rig = trail.play()) {
            assertThat(rig.particles(0.5))
                    .hasSizeGreaterThan(400)
                    .allSatisfy(it -> assertThat(it.get("position").get(0).asDouble())
                            .isCloseTo(10 * (0.5 - it.get("age").asDouble()), within(1e-3)));
        }
    }
}
