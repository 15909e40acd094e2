package io.embercast.engine.volumes;

import static io.embercast.engine.volumes.Voxels.DARK;
import static io.embercast.engine.volumes.Voxels.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Level sets, and the views that explain a volume. */
class SurfaceTest {
    private static final String HEADLIGHT = "'sun': {'type': 'directionalLight', 'inputs': {'direction': [0, 0, -1]}},";
    private static Voxels voxels;

    @BeforeAll
    static void writeBall(@TempDir Path folder) {
        voxels = new Voxels(folder).with("a", Voxels.ball(0.7)).with("cube", Voxels.cube(1, 20, 1));
    }

    @Test
    void aLevelSetIsASmoothMatteSurface() {
        try (Rig rig =
                voxels.play(Rig.FLAT_SCENE + HEADLIGHT + volume("v", "'source': '=a', 'color': 0.5, 'roughness': 1"))) {
            Rig.Pixels picture = rig.linear(0, 101, 101);
            for (int x = 50; x < 83; x++) {
                double cosine = Math.sqrt(1 - Math.pow((x - 50) * 2 / 101.0 / 0.7, 2));
                assertThat(picture.rgb(x, 50)[0]).isCloseTo(0.5 * cosine, within(0.008));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0.7", "0.03, 0.73"})
    void itsOutlineIsTrueAndSmooth(double isoValue, double radius) {
        try (Rig rig = voxels.play(
                Rig.FLAT_SCENE + DARK + volume("v", "'source': '=a', 'emission': 1, 'isoValue': " + isoValue))) {
            Rig.Pixels picture = rig.linear(0, 200, 200);

            assertThat(Math.sqrt(picture.sum(0) / Math.PI)).isCloseTo(100 * radius, within(0.8));
            assertThat(Arrays.stream(picture.channel(0))
                            .filter(it -> it > 0.1 && it < 0.9)
                            .count())
                    .isGreaterThan(200);
        }
    }

    @Test
    void itHidesFogAndParticlesBehindItButNotThoseInFront() {
        String ball = Rig.FLAT_SCENE + DARK + volume("v", "'source': '=a', 'emission': [1, 0, 0]");
        String fog = volume("w", "'source': '=cube', 'position': [0, 0, 0.6], 'scattering': 0, 'emission': [0, 1, 0]");
        Systems sparks = Systems.burst(2)
                .set("position", "vec3(0, 0, 0.6 + particle.index)")
                .set("size", "0.5")
                .quad("'color': [0, 0, 1], 'blend': 'add'");

        assertThat(voxels.center(ball + fog + sparks)).containsExactly(new double[] {1, 0.4, 1}, within(0.05));
    }

    @Test
    void aLevelSetAsFogIsFullToItsMiddle() {
        double through = voxels.center(Voxels.BACKLIT + Voxels.absorbing(1, "'form': 'fog'"))[0];

        assertThat(-Math.log(through)).isCloseTo(1.4 - 0.04, within(0.01));
    }

    @Test
    void fogAsASurfaceHasItsOutlineAtTheIsoValue() {
        String cone = "'source': '=fogSphere(0.9, 0.8)', 'form': 'surface', 'isoValue': 0.5, 'emission': 1";
        try (Rig rig = voxels.play(Rig.FLAT_SCENE + DARK + volume("v", cone))) {
            assertThat(Math.sqrt(rig.linear(0, 100, 100).sum(0) / Math.PI)).isCloseTo(25, within(0.6));
        }
    }

    @Test
    void theLeavesViewOutlinesEveryEighthVoxel() {
        try (Rig rig = voxels.play(
                Rig.FLAT_SCENE + DARK + volume("v", "'source': '=cube', 'scattering': 0, 'debug': 'leaves'"))) {
            Rig.Pixels picture = rig.linear(0, 100, 100);

            // Leaves of 0.4 m start at -0.5 m, and each line lies between two pixels.
            assertThat(IntStream.range(0, 100).filter(x -> picture.rgb(x, 45)[2] > 0.02))
                    .containsExactly(24, 25, 44, 45, 64, 65, 84, 85);
        }
    }

    @Test
    void theSliceIsBlueInsideALevelSetAndWarmOutside() {
        try (Rig rig = voxels.play(Rig.FLAT_SCENE + volume("v", "'source': '=a', 'debug': 'slice'"))) {
            Rig.Pixels picture = rig.linear(0, 100, 100);

            assertThat(picture.center()[2]).isGreaterThan(5 * picture.center()[0]);
            assertThat(picture.rgb(82, 82)[0]).isGreaterThan(5 * picture.rgb(82, 82)[2]);
        }
    }

    @Test
    void theStepsViewIsBrighterWhereRaysAreLongerAndAllItsShadersAreValid(@TempDir Path folder) throws Exception {
        try (Rig rig = voxels.play(Rig.FLAT_SCENE
                + volume("v", "'source': '=fogSphere(0.7)', 'scattering': 0.1, 'debug': 'steps'")
                + volume("w", "'source': '=a', 'debug': 'steps', 'position': 9")
                + volume("x", "'source': '=a', 'debug': 'slice', 'position': 9")
                + volume("y", "'source': '=cube', 'debug': 'tree', 'position': 9"))) {
            Rig.Pixels picture = rig.linear(0, 50, 50);

            assertThat(picture.center()[1]).isGreaterThan(picture.rgb(41, 25)[1]);
            assertThat(picture.rgb(0, 0)).containsOnly(0);
            Glslang.validateNew(Rig.gl().programs().sources(), folder);
        }
    }
}
