package io.embercast.engine.meshes;

import static io.embercast.engine.meshes.Scenes.DARK;
import static io.embercast.engine.meshes.Scenes.facing;
import static io.embercast.engine.meshes.Scenes.mesh;
import static io.embercast.engine.meshes.Scenes.node;
import static io.embercast.engine.meshes.Scenes.picture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Light on meshes, against closed forms. */
class LightTest {
    private static final String WALL = mesh(
            "wall",
            facing(0) + "'scale': 2, 'castsShadow': false",
            "pbrMaterial",
            "'baseColor': 1, 'roughness': 1, 'metallic': 0");
    private static final String SLANTING_SUN = node("sun", "directionalLight", "'direction': [-1, 0, -1]");

    private static String ball(String position) {
        return mesh("ball", "'source': '=sphereMesh(0.15)', 'position': " + position, "unlitMaterial", "");
    }

    @ParameterizedTest
    @CsvSource({"0, 0.05", "0, 1", "0.5, 0.5", "1, 0.05", "1, 0.6", "1, 1"})
    void aWhiteBallVanishesInAWhiteFurnace(double metallic, double roughness) {
        String furnace = Scenes.onGrey(1).replace("'intensity': 0", "'intensity': 1");
        String ball = mesh(
                "ball",
                "'source': '=sphereMesh(0.9)'",
                "pbrMaterial",
                "'baseColor': 1, 'metallic': %s, 'roughness': %s".formatted(metallic, roughness));

        assertThat(picture(furnace + ball).channel(0)).containsOnly(new double[] {1}, within(0.01));
    }

    /** The same furnace, made of beams from one side after another. */
    @ParameterizedTest
    @CsvSource({"1, 0.5", "1, 0.75", "1, 1", "0, 0.6"})
    void aWhiteSurfaceSendsOnAllOfABeam(double metallic, double roughness) {

        String sun = node(
                "sun", "directionalLight", "'direction': '=-vec3(sqrt(time), 0, sqrt(1 - time))', 'shadows': false");
        String wall = mesh(
                "wall",
                facing(0),
                "pbrMaterial",
                "'baseColor': 1, 'metallic': %s, 'roughness': %s".formatted(metallic, roughness));
        try (Rig rig = Rig.of(DARK + sun + wall)) {
            // With the time as the sine squared, the beams are spread by the cosine.
            double sum = IntStream.range(0, 100)
                    .mapToDouble(i -> (i + 0.5) / 100)
                    .map(time -> rig.linear(time, 5, 5).center()[0] / Math.sqrt(1 - time))
                    .average()
                    .orElseThrow();

            assertThat(sum).isCloseTo(1, within(0.03));
        }
    }

    @Test
    void anIrradianceOfPiMakesAWhiteMatteWallOne() {
        assertThat(picture(DARK + WALL + node("sun", "directionalLight", "'direction': [0, 0, -1]"))
                        .center()[0])
                .isCloseTo(1, within(0.02));
        assertThat(picture(DARK + WALL + SLANTING_SUN).center()[0]).isCloseTo(Math.sqrt(0.5), within(0.02));
    }

    @Test
    void aSpotLightFallsOffWithTheSquareAndEndsAtItsCone() {
        String spot = node(
                "spot",
                "spotLight",
                "'position': [0, 0, 2], 'direction': [0, 0, -1], 'intensity': '=4 * pi', 'beamAngle': 40, 'softness': 0.1");

        Rig.Pixels wall = picture(DARK + WALL + spot);

        assertThat(wall.center()[0]).isCloseTo(1, within(0.02));
        assertThat(wall.rgb(32, 20)[0]).isCloseTo(Math.pow(Math.cos(Math.atan(12 / 41.0)), 3), within(0.02));
        assertThat(wall.rgb(36, 20)[0]).isZero();
    }

    /** The ball is outside the picture, and lies between the light and the middle of the wall. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "directionalLight | 'direction': [-1, 0, -1] | [1.5, 0, 1.5]",
                "spotLight | 'direction': [0, -1, -1], 'position': [0, 3, 3] | [0, 1.5, 1.5]",
                "pointLight | 'position': [-3, 0, 2] | [-1.5, 0, 1]",
                "pointLight | 'position': [0, 3, 2] | [0, 1.5, 1]",
                "pointLight | 'position': [2.4, -2.4, 3] | [1.2, -1.2, 1.5]"
            })
    void eachKindOfLightCastsAShadowWithoutAcne(String type, String inputs, String place) {
        String casting = DARK + WALL.replace("'castsShadow': false", "") + ball(place);
        Rig.Pixels open = picture(casting + node("light", type, inputs + ", 'shadows': false"));

        Rig.Pixels shaded = picture(casting + node("light", type, inputs));

        assertThat(open.center()[0]).isGreaterThan(0.05);
        assertThat(shaded.center()[0]).isZero();
        for (int i = 0; i < 41; i++) {
            assertThat(shaded.rgb(i, 3)).isEqualTo(open.rgb(i, 3));
            assertThat(shaded.rgb(3, i)).isEqualTo(open.rgb(3, i));
        }
    }

    @Test
    void aShadowHasTheCastersSizeAndFollowsItsMovesAndItsClip() {
        String roof = mesh(
                "roof",
                "'source': '=planeMesh()', 'rotation': [90, 0, 0], 'position': '=vec3(2 + time * 0.2, 0, 2)'",
                "unlitMaterial",
                "'opacity': '=surface.uv.y', 'alphaClip': 0.25");
        try (Rig rig = Rig.of(DARK + WALL + SLANTING_SUN + roof)) {
            Rig.Pixels before = rig.linear(0, 100, 100);
            Rig.Pixels after = rig.linear(1, 100, 100);

            assertThat(Arrays.stream(before.channel(0)).filter(it -> it < 0.3).count())
                    .isBetween(1850L, 1900L);
            assertThat(new double[] {before.rgb(27, 50)[0], after.rgb(82, 50)[0]})
                    .containsOnly(0);
            assertThat(after.rgb(27, 50)[0]).isGreaterThan(0.6);
        }
    }

    @Test
    void fogAndLevelSetsShadowAMeshAndAMeshShadowsFog() {
        double open = picture(DARK + WALL + SLANTING_SUN).center()[0];
        String smoke = node(
                "v",
                "volume",
                "'source': '=fogSphere(0.5, 0, 96)', 'position': [2, 0, 2], 'scattering': 0, 'absorption': [0, 1, 2]");
        assertThat(picture(DARK + WALL + SLANTING_SUN + smoke).center())
                .containsExactly(new double[] {open, open * Math.exp(-0.99), open * Math.exp(-1.98)}, within(0.01));

        String stone = node("v", "volume", "'source': '=fogSphere(0.5)', 'position': [2, 0, 2], 'form': 'surface'");
        assertThat(picture(DARK + WALL + SLANTING_SUN + stone).center()[0]).isZero();

        String mist = DARK
                + node("sun", "directionalLight", "'direction': [0, -1, 0]")
                + node("v", "volume", "'source': '=fogBox(1.6, 0, 32)', 'scattering': 0.1");
        Rig.Pixels halfRoofed =
                picture(mist + mesh("roof", "'source': '=planeMesh(2)', 'position': [1, 1.5, 0]", "unlitMaterial", ""));
        assertThat(halfRoofed.rgb(30, 20)[0]).isZero();
        assertThat(halfRoofed.rgb(10, 20)[0]).isCloseTo(picture(mist).rgb(10, 20)[0], within(1e-4));
    }

    @Test
    void aMaterialCanLightItself() {
        String lights = node("sun", "directionalLight", "'direction': [-1, 0, -1], 'color': [1, 0, 0], 'intensity': 2")
                + node("lamp", "pointLight", "'position': [0, 0, 2], 'color': [0, 1, 0], 'intensity': 2");
        String toon = mesh(
                "wall",
                facing(0),
                "unlitMaterial",
                "'color': '=vec3(0, 0, light.direction.x)', 'perLight': '=light.color * light.shadow'");

        Scenes.assertCenter(DARK + lights + toon, 2, 0.5, Math.sqrt(0.5));
        Scenes.assertCenter(DARK + lights + toon + ball("[1.5, 0, 1.5]"), 0, 0.5, Math.sqrt(0.5));
    }
}
