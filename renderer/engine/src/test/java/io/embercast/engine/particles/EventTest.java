package io.embercast.engine.particles;

import static io.embercast.engine.Rig.vector;
import static io.embercast.engine.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class EventTest {
    private static Systems rockets(int count) {
        return system("rockets")
                .emit("emitBurst", "'count': " + count)
                .set("position", "vec3(particle.index, 0, 0)")
                .set("velocity", "vec3(0, 9.81, 0)")
                .set("color", "vec3(particle.index, 1, 0)")
                .update("gravity", "");
    }

    private static Systems on(String event, int count) {
        return system("s").emit("emitBurst", "'count': " + count + ", 'on': '=" + event + "'");
    }

    @Test
    void aDeathGivesBirthWhereItHappensWithWhatIsInherited() {
        Systems sparks = on("rockets.death", 3)
                .initialize("inheritColor", "")
                .initialize("inheritVelocity", "")
                .set("custom", "vec4(source.age)");
        try (Rig rig =
                Rig.of(sparks.toString() + rockets(2000).set("life", "mod(particle.index, 3) == 0 ? 0.5 : 9"), "s")) {
            assertThat(rig.particles(0.49)).isEmpty();
            List<JsonNode> born = rig.particles(0.5);
            assertThat(born).hasSize(3 * 667);
            for (int i = 0; i < born.size(); i++) {
                int parent = i / 3 * 3;
                assertThat(vector(born.get(i).get("position")))
                        .containsExactly(new double[] {parent, 3.67875, 0}, within(1e-4));
                assertThat(vector(born.get(i).get("color"))).containsExactly(parent, 1, 0, 1);
                assertThat(vector(born.get(i).get("velocity"))[1]).isCloseTo(4.905, within(1e-4));
                assertThat(vector(born.get(i).get("custom"))[0]).isCloseTo(0.5, within(1e-6));
            }
        }
    }

    @Test
    void birthsChainWithinOneStep() {
        Systems middle = system("middle").emit("emitBurst", "'count': 2, 'on': '=rockets.birth'");
        try (Rig rig = Rig.of(
                on("middle.birth", 5).toString() + middle + rockets(70).emit("emitBurst", "'count': 37, 'at': 1"),
                "s")) {
            assertThat(rig.particles(0)).hasSize(700);
            assertThat(rig.particles(2))
                    .extracting(it -> it.get("position").get(0).asInt())
                    .isEqualTo(IntStream.range(0, 1070).mapToObj(i -> i / 10).toList());
        }
    }

    @Test
    void aCollisionFiresOnceAndNotWhileResting() {
        try (Rig rig = Rig.of(
                on("rockets.collision", 1).toString() + rockets(10).update("collidePlane", "'bounce': 0"), "s")) {
            assertThat(rig.particles(1.9)).isEmpty();
            assertThat(rig.particles(4)).hasSize(10);
        }
    }

    @Test
    void aConditionFiresWhenItTurnsTrue() {
        String apex =
                "'apex': {'type': 'particleCondition', 'inputs': {'source': '=rockets', 'condition': '=particle.velocity.y < 0'}},";
        try (Rig rig = Rig.of(apex + on("apex", 1) + rockets(10), "s")) {
            assertThat(rig.particles(3))
                    .hasSize(10)
                    .allSatisfy(it -> assertThat(vector(it.get("position"))[1]).isCloseTo(4.905, within(2e-3)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 60, 200})
    void eachParticleEmitsAtTheRateWhileTheConditionHolds(int rate) {
        Systems trail = system("s")
                .emit(
                        "emitFromParticles",
                        "'source': '=rockets', 'rate': " + rate + ", 'condition': '=particle.index < 20'");
        try (Rig rig = Rig.of(trail.toString() + rockets(40), "s.count")) {
            assertThat(rig.probe(2).asInt()).isCloseTo(40 * rate, within(4));
        }
    }

    @Test
    void moreEventsThanRoomFillTheSystem() {
        try (Rig rig =
                Rig.of(on("rockets.birth", 1_000_000_000).with("'capacity': 50").toString() + rockets(5000), "s")) {
            assertThat(rig.particles(1)).hasSize(50);
            assertThat(rig.playback().problems()).hasSize(1);
        }
    }
}
