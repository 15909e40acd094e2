package io.embercast.engine.meshes;

import static io.embercast.engine.meshes.Scenes.DARK;
import static io.embercast.engine.meshes.Scenes.assertCenter;
import static io.embercast.engine.meshes.Scenes.card;
import static io.embercast.engine.meshes.Scenes.facing;
import static io.embercast.engine.meshes.Scenes.mesh;
import static io.embercast.engine.meshes.Scenes.node;
import static io.embercast.engine.meshes.Scenes.onGrey;
import static io.embercast.engine.meshes.Scenes.picture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderStateTest {
    private static final String RED = "'color': [1, 0, 0], ";
    private static final String GREEN = "'color': [0, 1, 0], ";

    /** A colour of 0.8 at an opacity of 0.25, over 0.5. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "opaque | | 0.8",
                "auto | | 0.575",
                "add | | 0.7",
                "screen | | 0.6",
                "multiply | | 0.475",
                "premultiplied | | 1.175",
                "custom | 'sourceFactor': 'sourceAlpha', 'operation': 'reverseSubtract' | 0.3",
                "custom | 'sourceFactor': 'destinationColor', 'destinationFactor': 'oneMinusSourceColor' | 0.5",
                "custom | 'operation': 'max' | 0.8"
            })
    void blendsFollowTheirFormulas(String blend, String state, double expected) {
        assertCenter(
                onGrey(0.5)
                        + card(
                                "a",
                                0,
                                "'color': 0.8, 'opacity': 0.25, 'blend': '" + blend + "'",
                                state == null ? "" : state),
                expected,
                expected,
                expected);
    }

    @Test
    void edgesAreSmoothAndHaveTheRightArea() {
        Rig.Pixels picture = picture(
                DARK + mesh("a", "'source': '=boxMesh()', 'rotation': [0, 0, 20]", "unlitMaterial", "'color': 1"), 100);

        assertThat(picture.sum(0)).isCloseTo(2500, within(5.0));
        assertThat(Arrays.stream(picture.channel(0))
                        .filter(it -> it > 0 && it < 1)
                        .count())
                .isGreaterThan(100);
    }

    @Test
    void clipAndCoverageAndDitherLeaveOutTheirShare() {
        assertThat(picture(DARK + card("a", 0, "'color': 1, 'opacity': '=surface.uv.x', 'alphaClip': 0.7"), 80)
                        .sum(0))
                .isEqualTo(0.3 * 1600);
        assertThat(picture(DARK + card("a", 0, "'color': 1, 'opacity': '=dither(0.25)', 'alphaClip': 0.5"), 80)
                        .sum(0))
                .isEqualTo(0.25 * 1600);
        assertCenter(
                DARK + card("a", 0, RED + "'opacity': 0.75", "'alphaToCoverage': true") + card("b", -1, GREEN),
                0.75,
                0.25,
                0);
    }

    @Test
    void depthDecidesUnlessItIsToldNotTo() {
        String near = card("near", 1, RED);
        assertCenter(DARK + card("far", 0, GREEN) + near, 1, 0, 0);
        assertCenter(DARK + card("far", 0, GREEN, "'depthTest': 'always'") + near, 0, 1, 0);
        assertCenter(DARK + card("far", 0, GREEN, "'depthTest': 'greater'") + near, 0, 1, 0);
        assertCenter(DARK + card("far", 0, GREEN) + card("near", 1, RED, "'depthWrite': 'off'"), 0, 1, 0);
        assertCenter(
                DARK
                        + card("far", 0, GREEN, "'depthTest': 'always'")
                        + near.replace("'source'", "'renderOrder': 1, 'source'"),
                1,
                0,
                0);
    }

    @Test
    void aBackIsCulledOrHasItsNormalFlippedAndAMirrorKeepsItsFront() {
        String back = "'source': '=planeMesh()', 'rotation': [-90, 0, 0]";
        String shown = "'color': '=vec3(surface.normal.z, surface.isFront, 1)', ";
        assertCenter(DARK + mesh("a", back, "unlitMaterial", shown + "'cull': 'back'"), 0, 0, 0);
        assertCenter(DARK + mesh("a", back, "unlitMaterial", shown + "'cull': 'none'"), 1, 0, 1);
        assertCenter(
                DARK + mesh("a", facing(0) + "'scale': [-1, 1, 1]", "unlitMaterial", shown + "'cull': 'back'"),
                1,
                1,
                1);
    }

    @Test
    void aStencilMakesAWindow() {
        String window = card(
                "window", 1, "", "'colorMask': '', 'depthWrite': 'off', 'stencilPass': 'replace', 'stencilValue': 7");
        String beyond = card("beyond", 0, GREEN, "'stencilTest': 'equal', 'stencilValue': 7")
                .replace("'source'", "'scale': 2, 'source'");

        assertThat(picture(DARK + beyond + window, 40).sum(1)).isEqualTo(400);
    }

    @Test
    void aColourMaskKeepsTheOtherChannelsAndAnEmptyOneStillHides() {
        assertCenter(onGrey(0.5) + card("a", 0, "'color': 1", "'colorMask': 'g'"), 0.5, 1, 0.5);
        assertCenter(onGrey(0.5) + card("mask", 1, "", "'colorMask': ''") + card("a", 0, RED), 0.5, 0.5, 0.5);
    }

    @Test
    void transparentPartsAreSortedAndAPrepassShowsOnlyTheNearestLayer() {
        String half = "'opacity': 0.5, ";
        assertCenter(DARK + card("near", 1, RED + half) + card("far", 0, GREEN + half), 0.5, 0.25, 0);

        String ball = mesh(
                "a",
                "'source': '=sphereMesh()'",
                "unlitMaterial",
                half + "'cull': 'none', 'color': '=vec3(surface.isFront, !surface.isFront, 0)', 'state': '=s'");
        assertCenter(DARK + ball + node("s", "renderState", ""), 0.5, 0.25, 0);
        assertCenter(DARK + ball + node("s", "renderState", "'sorting': 'depthPrepass'"), 0.5, 0, 0);
    }

    @Test
    void crossingSurfacesNeedNoOrder() {
        String free = "'sorting': 'orderIndependent'";
        String red = card("a", 0, RED + "'opacity': 0.5", free).replace("[90, 0, 0]", "[90, 60, 0]");
        String green = card("b", 0, GREEN + "'opacity': 0.5", free).replace("[90, 0, 0]", "[90, -60, 0]");

        Rig.Pixels picture = picture(onGrey(0.2) + red + green);

        assertThat(picture.center()).containsExactly(new double[] {0.425, 0.425, 0.05}, within(0.004));
        assertThat(picture.rgb(16, 20)[0]).isGreaterThan(0.47).isCloseTo(picture.rgb(24, 20)[1], within(1e-3));
        assertThat(picture(onGrey(0.2) + green + red).channel(0)).containsExactly(picture.channel(0), within(1e-6));
    }

    @Test
    void meshesParticlesAndVolumesHideOneAnother() {
        Systems sparks = Systems.burst(2)
                .set("position", "vec3(0, 0, particle.index - 0.5)")
                .set("size", "0.5")
                .quad("'color': [0, 0, 1], 'blend': 'add'");
        String fog = node("v", "volume", "'source': '=fogBox(1.6, 0, 128)', 'scattering': 0, 'emission': [0, 1, 0]");
        assertThat(picture(DARK + card("a", 0, RED) + sparks + fog).center())
                .containsExactly(new double[] {1, 0.79, 1}, within(0.02));

        String stone = node("v", "volume", "'source': '=fogSphere(0.4)', 'form': 'surface', 'emission': [0, 1, 0]");
        assertCenter(
                DARK
                        + stone
                        + card("a", 0, RED + "'opacity': 0.5")
                        + card("b", 1, "'color': [0, 0, 1], 'opacity': 0.5"),
                0,
                0.5,
                0.5);
    }
}
