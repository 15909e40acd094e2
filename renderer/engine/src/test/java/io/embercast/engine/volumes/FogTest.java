package io.embercast.engine.volumes;

import static io.embercast.engine.volumes.Voxels.BACKLIT;
import static io.embercast.engine.volumes.Voxels.DARK;
import static io.embercast.engine.volumes.Voxels.absorbing;
import static io.embercast.engine.volumes.Voxels.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Transform;
import io.embercast.vdb.ValueType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Light in fog, against closed forms. The asset is a cube of 1 m with a density of 1. */
class FogTest {
    private Voxels voxels;

    @BeforeEach
    void writeCube(@TempDir Path folder) {
        voxels = new Voxels(folder).with("a", Voxels.cube(1, 40, 1));
    }

    private static String sun(String direction) {
        return "'sun': {'type': 'directionalLight', 'inputs': {'direction': " + direction
                + ", 'intensity': '=4 * pi'}},";
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "3, 1", "0.5, 0.25", "1, 2"})
    void eachColourFollowsBeerAndLambertForWorldMetres(double scale, double step) {
        double[] rgb = voxels.center(BACKLIT
                + volume(
                        "v",
                        "'source': '=a', 'absorption': [0.2, 0.5, 1], 'scattering': 0.3, 'scale': %s, 'step': %s"
                                .formatted(scale, step)));

        assertThat(rgb)
                .containsExactly(
                        new double[] {Math.exp(-0.5 * scale), Math.exp(-0.8 * scale), Math.exp(-1.3 * scale)},
                        within(0.002));
    }

    @Test
    void emissionIsAbsorbedOnItsWayOutAndGlowNeedsNoDensity() {
        String dark = Rig.FLAT_SCENE + DARK;

        assertThat(voxels.center(dark + absorbing(2, "'emission': 3, 'scale': 2"))[0])
                .isCloseTo(1.5 * (1 - Math.exp(-4)), within(0.005));
        assertThat(voxels.center(dark + absorbing(2, "'density': 0, 'emission': 5, 'glow': 3"))[0])
                .isCloseTo(3, within(0.01));
    }

    /** From the front, light crosses the fog twice. From behind, all of it crosses the whole cube once. */
    @ParameterizedTest
    @CsvSource({"-1, 0", "-1, 0.6", "1, 0", "1, 0.6", "1, -0.4"})
    void singleScatteringIsShadowedAndFollowsThePhaseFunction(int lightTravel, double g) {
        double seen = voxels.center(Rig.FLAT_SCENE
                + sun("[0, 0, " + lightTravel + "]")
                + volume("v", "'source': '=a', 'absorption': 0.5, 'scattering': 1.5, 'anisotropy': " + g))[0];

        double phase = (1 - g * g) / Math.pow(1 + g * g - 2 * g * lightTravel, 1.5);
        double path = lightTravel < 0 ? (1 - Math.exp(-4)) / 4 : Math.exp(-2);
        assertThat(seen).isCloseTo(1.5 * phase * path, withinPercentage(2.5));
    }

    @Test
    void aPointLightFallsOffWithTheSquare() {
        String lamp = "'lamp': {'type': 'pointLight', 'inputs': {'position': [0.3, 0, 0], 'intensity': '=400 * pi'}},";

        double seen = voxels.center(Rig.FLAT_SCENE + lamp + volume("v", "'source': '=a', 'scattering': 0.01"))[0];

        assertThat(seen).isCloseTo(2 * Math.atan(0.5 / 0.3) / 0.3, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0, 0.995", "8, 1, 0.9"})
    void whiteFogInAnEvenlyLitRoomNearlyVanishes(double scattering, double again, double least) {
        String room = BACKLIT.replace("'intensity': 0", "'intensity': 1");

        double seen = voxels.center(room
                + volume(
                        "v",
                        "'source': '=a', 'scattering': %s, 'multipleScattering': %s".formatted(scattering, again)))[0];

        assertThat(seen).isBetween(least, 1.002);
    }

    @Test
    void oneVolumeCastsAColouredShadowOnAnother() {
        String lit = Rig.FLAT_SCENE + sun("[0, -1, 0]") + volume("v", "'source': '=a', 'scattering': 1");
        double open = voxels.center(lit)[0];

        double[] shaded = voxels.center(
                lit
                        + volume(
                                "roof",
                                "'source': '=a', 'position': [0, 3, 0], 'scale': [2, 1, 2], 'scattering': 0, 'absorption': [0, 1, 2]"));

        assertThat(shaded)
                .containsExactly(new double[] {open, open * Math.exp(-1), open * Math.exp(-2)}, within(0.01 * open));
    }

    @Test
    void overlappingVolumesMixAsOneMedium() {
        String both = absorbing(2, "")
                + volume("w", "'source': '=a', 'scattering': 0, 'emission': 1, 'position': [0.1, 0, -0.5]");

        // The glowing cube's front half lies in the absorbing one's back half.
        assertThat(voxels.center(Rig.FLAT_SCENE + DARK + both)[0])
                .isCloseTo((Math.exp(-1) - Math.exp(-2)) / 2 + 0.5 * Math.exp(-2), within(0.003));
    }

    @Test
    void aCameraInsideSeesOnlyWhatIsAhead() {
        String inside =
                BACKLIT.replace("'projection': 'orthographic'", "'position': [0, 0, 0.2], 'lookAt': [0, 0, -1]");

        assertThat(voxels.center(inside + absorbing(1, ""))[0]).isCloseTo(Math.exp(-0.7), within(0.008));
    }

    @Test
    void formulasReadPositionTimeAndOtherGrids() {
        Grid heat = Voxels.cube(1, 10, 4).withName("Temperature");
        voxels.with("a", Voxels.cube(1, 40, 1), heat);
        String fog = absorbing(
                1, "'position': [0.2, 0, 0], 'density': '=volume.worldPosition.x - 3 * volume.position.x + time'");
        try (Rig rig = voxels.play(BACKLIT + fog)) {
            assertThat(rig.linear(0.5, 33, 33).center()[0]).isCloseTo(Math.exp(-1.1), within(0.004));
        }
        // The fire is drawn where there is no smoke.
        voxels.with("a", Voxels.cube(0.2, 8, 1), heat);
        assertThat(voxels.center(Rig.FLAT_SCENE + DARK + absorbing(0, "'glow': '=volume.temperature'"))[0])
                .isCloseTo(4, within(0.02));
    }

    @Test
    void aColourGridTintsTheFog() {
        Grid color = Voxels.filled(
                CoordBox.cube(new Coord(-4, -4, -4), 9),
                Transform.ofVoxelSize(0.25),
                ValueType.VEC3_FLOAT.of(0),
                at -> ValueType.VEC3_FLOAT.of(1, 0.5, 0.25));
        voxels.with("a", Voxels.cube(1, 16, 1), color.withName("Cd"));

        double[] rgb = voxels.center(
                Rig.FLAT_SCENE + sun("[0, 0, -1]") + volume("v", "'source': '=a', 'color': '=volume.color'"));

        assertThat(new double[] {rgb[1] / rgb[0], rgb[2] / rgb[0]})
                .containsExactly(new double[] {0.5, 0.25}, within(0.002));
    }

    @Test
    void gradientShadingLightsAnEdgeByHowItFacesTheLight() {
        String ball = Rig.FLAT_SCENE
                + sun("[0, 0, -1]")
                + volume("v", "'source': '=fogSphere(0.9, 0.2, 48)', 'scattering': 40, 'gradientShading': %s");
        try (Rig plain = voxels.play(ball.formatted(0));
                Rig shaded = voxels.play(ball.formatted(1))) {
            Rig.Pixels before = plain.linear(0, 41, 41);
            Rig.Pixels after = shaded.linear(0, 41, 41);

            // A matte surface sends back 4 cos times what even scattering does.
            assertThat(after.center()[0] / before.center()[0]).isBetween(3.3, 4.01);
            assertThat(after.rgb(35, 20)[0] / before.rgb(35, 20)[0]).isBetween(1.5, 2.5);
        }
    }

    /** A thin ring keeps its bricks apart and a ball has them in place. At this size both are surveyed first. */
    @ParameterizedTest
    @ValueSource(
            strings = {"fogTorus(0.85, 0.06, 0.04, 100), vec3(50, 30, 20)", "fogSphere(0.9, 0.4, 40), vec3(20, 30, 0)"})
    void thereAreNoSeamsOrBands(String shapeAndTurn) {
        String source = "grid(" + shapeAndTurn.replace(", vec3", ", \\'\\', 0, vec3") + ")";
        String scene =
                BACKLIT + volume("v", "'source': '=" + source + "', 'scattering': 0, 'absorption': 2, 'step': %s");
        try (Rig usual = voxels.play(scene.formatted(1));
                Rig fine = voxels.play(scene.formatted(0.2))) {
            double[] seen = usual.linear(0, 240, 240).channel(0);

            assertThat(Arrays.stream(seen).min().orElseThrow()).isLessThan(0.8);
            assertThat(seen).containsExactly(fine.linear(0, 240, 240).channel(0), within(0.008));
        }
    }

    @Test
    void aNumberChangesTheNextPictureWithoutCompilingAndAsIfItHadAlwaysBeenSo() {
        String scene = Rig.FLAT_SCENE
                + sun("%s")
                + volume("v", "'source': '=a', 'density': '=volume.density * %s', 'scattering': %s");
        try (Rig edited = voxels.play(scene.formatted("[1, 0, 0]", 1, 1));
                Rig fresh = voxels.play(scene.formatted("[0, -1, 0]", 2, 3))) {
            double[] before = edited.linear(0, 32, 32).channel(0);
            int compilations = Rig.gl().programs().compilations();
            for (String edit : List.of(
                    "'sun', 'input': 'direction', 'value': [0, -1, 0]",
                    "'v', 'input': 'density', 'value': '=volume.density * 2'",
                    "'v', 'input': 'scattering', 'value': 3")) {
                double[] after = edited.edit("{'setInput': {'node': " + edit + "}}")
                        .linear(0, 32, 32)
                        .channel(0);
                assertThat(after).isNotEqualTo(before);
                before = after;
            }

            assertThat(Rig.gl().programs().compilations()).isEqualTo(compilations);
            assertThat(before).isEqualTo(fresh.linear(0, 32, 32).channel(0));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.8, 0", "0.2, 0.3", "-0.8, 1"})
    void aParticleIsDimmedByTheFogInFrontOfIt(double z, double metresOfFog) {
        Systems card = Systems.burst(1)
                .set("position", "vec3(0, 0, " + z + ")")
                .set("size", "0.5")
                .quad("'color': [1, 0, 0]");
        String far = volume("w", "'source': '=a', 'position': [0, 0, -60], 'scattering': 0, 'absorption': 1");

        double[] rgb = voxels.center(Rig.FLAT_SCENE + DARK + card + far + absorbing(1.5, "'emission': [0, 1.5, 0]"));

        double through = Math.exp(-1.5 * metresOfFog);
        assertThat(rgb).containsExactly(new double[] {through, 1 - through, 0}, within(0.02));
    }

    @Test
    void aBlackBodyAt2856KelvinHasTheColourOfIlluminantA() {
        try (Rig rig = Rig.of("", "blackbody(2856)", "luminance(fire(1))", "luminance(fire(0))")) {
            JsonNode values = rig.probe();

            // The CIE's x = 0.44757 and y = 0.40745, in linear sRGB.
            assertThat(Rig.vector(values.get(0))).containsExactly(new double[] {1.845, 0.826, 0.233}, within(0.006));
            assertThat(values.get(1).asDouble()).isCloseTo(1, within(0.002));
            assertThat(values.get(2).asDouble()).isZero();
        }
    }

    /** A worker holds its clock for each such announcement. */
    @Test
    void slowWorkIsAnnouncedOnlyWhenVoxelsAreWorkedOut() {
        int[] announcements = {0};
        try (Rig rig = voxels.play(BACKLIT + absorbing(1, "'detail': 2"))) {
            Rig.gl().beforeSlowWork(() -> announcements[0]++);
            rig.linear(0, 9, 9);
            int afterFirst = announcements[0];
            rig.linear(1, 9, 9);

            assertThat(afterFirst).isPositive().isEqualTo(announcements[0]);
        } finally {
            Rig.gl().beforeSlowWork(() -> {});
        }
    }
}
