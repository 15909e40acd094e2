package io.embercast.engine.particles;

import static io.embercast.engine.Rig.vector;
import static io.embercast.engine.Systems.burst;
import static io.embercast.engine.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Particles against closed forms. */
class MotionTest {
    private static JsonNode first(Systems system, double seconds) {
        try (Rig rig = system.play()) {
            return rig.particles(seconds).get(0);
        }
    }

    private static void assertVector(JsonNode particle, String attribute, double tolerance, double... expected) {
        assertThat(vector(particle.get(attribute))).as(attribute).containsExactly(expected, within(tolerance));
    }

    @Test
    void aParticleIsBornWithTheDefaultsAndNotYetMoved() {
        assertThat(first(burst(1).update("gravity", "").update("setAttribute", "'value': 1, 'mode': 'add'"), 0))
                .isEqualTo(Rig.json(
                                "{'position': [0, 0, 0], 'velocity': [0, 0, 0], 'life': 16, 'color': [1, 1, 1, 1], 'mass': 1, 'age': 0}")
                        .asObject()
                        .put("size", 0.1f)
                        .put("index", 0L));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 10})
    void aThrowIsAParabola(double t) {
        JsonNode particle = first(burst(1).set("velocity", "vec3(2, 6, -1)").update("gravity", ""), t);
        assertVector(particle, "position", 2e-5 * (1 + t * t * t), 2 * t, 6 * t - 4.905 * t * t, -t);
        assertVector(particle, "velocity", 2e-4 * t, 2, 6 - 9.81 * t, -1);
        assertThat(particle.get("age").asDouble()).isCloseTo(t, within(1e-6));
    }

    @Test
    void aFrameBetweenStepsIsCarriedOnByVelocity() {
        JsonNode particle = first(burst(1).set("velocity", "vec3(3, 0, 0)"), 0.51);
        assertVector(particle, "position", 1e-5, 1.53, 0, 0);
        assertThat(particle.get("age").asDouble()).isCloseTo(0.51, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 2, 30, 5000})
    void aFallWithDragIsExactHoweverStrongTheDrag(double amount) {
        double k = amount / 2;
        double decay = -Math.expm1(-k) / k;
        JsonNode particle = first(
                burst(1).set("mass", "2")
                        .set("velocity", "vec3(4, 0, 0)")
                        .update("gravity", "")
                        .update("drag", "'amount': " + amount),
                1);
        assertVector(particle, "position", 1e-4, 4 * decay, -9.81 / k * (1 - decay), 0);
        assertVector(particle, "velocity", 1e-4, 4 * Math.exp(-k), -9.81 * decay, 0);
    }

    @Test
    void aForceAtBirthStaysAndOneInAStepDoesNotPileUp() {
        JsonNode particle = first(
                burst(1).set("mass", "4").set("force", "vec3(8, 0, 0)").update("applyForce", "'force': [0, 4, 0]"), 2);
        assertVector(particle, "position", 1e-4, 4, 2, 0);
    }

    @Test
    void windCarriesAParticleAtItsOwnSpeed() {
        assertVector(first(burst(1).update("wind", "'velocity': [3, 0, 1], 'drag': 10"), 3), "velocity", 1e-4, 3, 0, 1);
    }

    @Test
    void aSpringSwingsWithoutGainingEnergy() {
        Systems swing =
                burst(1).set("position", "vec3(1, 0, 0)").update("spring", "'stiffness': '=4 * pi * pi', 'damping': 0");
        assertVector(first(swing, 10), "position", 2e-3, 1, 0, 0);
    }

    @Test
    void anAttractorHoldsACircularOrbit() {
        Systems orbit = burst(1).set("position", "vec3(2, 0, 0)")
                .set("velocity", "vec3(0, 2, 0)")
                .update("attractor", "'strength': 8");
        assertVector(first(orbit, 10), "position", 5e-3, 2 * Math.cos(10), 2 * Math.sin(10), 0);
    }

    @Test
    void anEmitterAtAnAttractorsCentreLosesNoParticle() {
        try (Rig rig = burst(50)
                .update("attractor", "'radius': 0")
                .update("vortex", "'radius': 0")
                .update("speedLimit", "")
                .play()) {
            assertThat(rig.particles(1)).hasSize(50).allSatisfy(it -> assertVector(it, "position", 0, 0, 0, 0));
        }
    }

    @Test
    void anOrbitTurnsAboutItsAxisAndASpinTurnsTheAngle() {
        JsonNode particle = first(
                burst(1).set("position", "vec3(1, 2, 0)").set("spin", "30").update("orbit", ""), 1);
        assertVector(particle, "position", 1e-4, 0, 2, -1);
        assertThat(particle.get("angle").asDouble()).isCloseTo(30, within(1e-3));
    }

    @Test
    void aVortexBlowsAtItsSpeedAtItsRadius() {
        Systems whirl = burst(1).set("position", "vec3(1, 0, 0)").update("vortex", "'inflow': 0, 'drag': 5000");
        assertVector(first(whirl, 1.0 / 60), "velocity", 1e-3, 0, 0, -3);
    }

    @Test
    void aSpeedLimitHolds() {
        assertVector(
                first(burst(1).update("gravity", "").update("speedLimit", "'speed': 2"), 1),
                "velocity",
                1e-5,
                0,
                -2,
                0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5})
    void aBounceFollowsTheClosedForm(double bounce) {
        double fall = Math.sqrt(2 / 9.81);
        double since = 0.8 - fall;
        Systems ball = burst(1).set("position", "vec3(0, 1, 0)")
                .update("gravity", "")
                .update("collidePlane", "'bounce': " + bounce);
        assertVector(first(ball, 0.8), "position", 1e-3, 0, bounce * 9.81 * fall * since - 4.905 * since * since, 0);
    }

    @Test
    void frictionStopsASlideWhereCoulombSays() {
        Systems puck = burst(1).set("velocity", "vec3(3, 0, 0)")
                .update("gravity", "")
                .update("collidePlane", "'friction': 0.5");
        JsonNode particle = first(puck, 2);
        assertVector(particle, "position", 0.03, 9 / 9.81, 0, 0);
        assertVector(particle, "velocity", 1e-4, 0, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '~',
            value = {"collideSphere; 'radius': 1; 3", "collideBox; 'size': [4, 4, 2], 'rotation': [0, 90, 0]; 3"})
    void aHeadOnBounceMirrorsThePath(String type, String shape, double x) {
        Systems ball = burst(1).set("position", "vec3(2.01, 0, 0)")
                .set("velocity", "vec3(-3.01, 0, 0)")
                .update(type, shape + ", 'bounce': 1");
        assertVector(first(ball, 1), "position", 1e-4, x, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '~',
            value = {
                "killPlane; 'normal': [1, 0, 0]; 5",
                "killSphere; 'radius': 2; 6",
                "killBox; 'size': 6; 4",
                "killBox; 'size': 6, 'invert': true; 6",
                "killWhen; 'condition': '=particle.index < 3'; 7"
            })
    void killsWhatIsInside(String type, String shape, int survivors) {
        try (Rig rig = burst(10)
                .set("position", "vec3(particle.index - 4.5, 0, 0)")
                .update(type, shape)
                .play()) {
            assertThat(rig.probe(0).get("count").asInt()).isEqualTo(survivors);
            assertThat(rig.particles(0)).hasSize(survivors);
            assertThat(rig.probe(0.1).get("count").asInt()).isEqualTo(survivors);
        }
    }

    @Test
    void initializeWorksInTheEmittersSpaceAndOnlyLocalParticlesFollowIt() {
        Function<String, Systems> moving = space -> burst(1).with(
                        "'space': '" + space + "', 'position': '=vec3(time, 0, 5)', 'rotation': [0, 0, 90], 'scale': 2")
                .set("position", "vec3(1, 0, 0)")
                .set("velocity", "vec3(0, 0, 1)");
        JsonNode world = first(moving.apply("world"), 1);
        assertVector(world, "position", 1e-4, 0, 2, 7);
        assertThat(world.get("size").asDouble()).isCloseTo(0.2, within(1e-6));
        assertVector(first(moving.apply("local"), 1), "position", 1e-4, 1, 2, 7);
    }

    @Test
    void aParticleInheritsTheVelocityOfAParentedEmitter() {
        Systems child = system("s")
                .with("'parent': '=car', 'rotation': [0, 90, 0]")
                .emit("emitBurst", "'count': 1")
                .initialize("inheritVelocity", "'amount': 0.5");
        try (Rig rig =
                Rig.of("'car': {'type': 'group', 'inputs': {'position': '=vec3(4 * time, 1, 0)'}}," + child, "s")) {
            assertVector(rig.particles(1).get(0), "position", 1e-4, 2, 1, 0);
        }
    }

    @Test
    void curvesShapeTheLookAndDoNotPileUp() {
        JsonNode particle = first(
                burst(1).set("life", "2")
                        .set("size", "4")
                        .set("velocity", "vec3(2.5, 0, 0)")
                        .update("sizeOverLife", "'curve': [[0, 0], [1, 2]]")
                        .update("colorOverSpeed", "'gradient': [[0, [0, 0, 0]], [1, [1, 2, 0]]]")
                        .update("alphaOverLife", "")
                        .update("spinOverLife", "'curve': [[0, 10]]"),
                0.5);
        assertThat(particle.get("size").asDouble()).isCloseTo(2, within(1e-5));
        assertVector(particle, "color", 1e-5, 0.5, 1, 0, 0.75);
        assertThat(particle.get("angle").asDouble()).isCloseTo(5, within(1e-4));
    }
}
