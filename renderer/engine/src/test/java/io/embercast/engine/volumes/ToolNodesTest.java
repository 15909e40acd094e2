package io.embercast.engine.volumes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.playback.ParticlePoints;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.files.VolumeFile;
import io.embercast.vdb.points.AttributeType;
import io.embercast.vdb.points.PointAttribute;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The volume tools as nodes. Their results are read back through particles. */
class ToolNodesTest {
    private static Voxels voxels;

    @BeforeAll
    static void writeGrids(@TempDir Path folder) throws IOException {
        PointGrid points = Points.of(new double[] {1, 2, 3, 40, 5, 6}, Work.unwatched())
                .withAttribute("v", PointAttribute.of(AttributeType.VEC3, 0, 1, 0, 0, 2, 0))
                .withGroup("far", point -> point == 1);
        VolumeFile.write(folder.resolve("cloud.vdb"), List.of(points));
        Path frames = Files.createDirectory(folder.resolve("frames"));
        VolumeFile.write(frames.resolve("1.vdb"), List.of(Voxels.cube(1, 4, 1)));
        VolumeFile.write(frames.resolve("2.vdb"), List.of(Voxels.cube(1, 4, 3)));
        voxels = new Voxels(folder).with("cloud", folder.resolve("cloud.vdb")).with("frames", frames);
    }

    /** One particle, whose velocity in x is a formula's value at its birth. */
    private static String reading(String formula, double seconds) {
        String escaped = formula.replace("\"", "\\\"");
        return """
                's': {'type': 'particleSystem', 'inputs': {'emit': ['=one'], 'initialize': ['=read']}},
                'one': {'type': 'emitBurst', 'inputs': {'count': 1, 'at': %s}},
                'read': {'type': 'setAttribute', 'inputs': {'attribute': 'velocity', 'value': '=%s'}}""".formatted(seconds, escaped);
    }

    private static double valueAt(String formula, double seconds) {
        try (Rig rig = voxels.play(reading(formula, seconds), "s")) {
            assertThat(rig.playback().problems()).isEmpty();
            return Rig.vector(rig.particles(seconds).get(0).get("velocity"))[0];
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.05 | csgUnion(levelSetSphere(0.2), grid(levelSetBox(0.5), "", vec3(0.81, 0, 0), 0, 2)) | 0.26
            0.05 | csgDifference(levelSetBox(1), levelSetSphere(0.3)) | 0.25
            0.05 | csgIntersection(levelSetTorus(0.4, 0.2), levelSetBox(0.9)) | 0.5
            -0.05 | meshToLevelSet(gridToMesh(floodFill(levelSetSphere(0.5))), 0, 24) | 0.45
            0 | offsetLevelSet(dilateGrid(erodeGrid(meshToLevelSet(boxMesh(), 0, 10), 2), 1), 0.3) | 0.7
            0 | gridToLevelSet(fogSphere(0.5, 0.2, 24)) | 0.4
            1 | gridGradient(resampleGrid(levelSetSphere(0.4), 0.05)) | 0.4
            3.2 | mapGrid(levelSetToFog(levelSetSphere(0.5)), each.value * 3 + each.position.x) | 0.2
            5 | combineGrids(fillGrid(fogBox(1, 0, 8), -2, 2, 4), pruneGrid(smoothGrid(fogBox(1, 0, 8))), "sum") | 0
            2 | pointsToFog(movePoints(selectPoints(cloud, true, "", "far"), each.vector.yxz, "v"), 1, 0.25, 2) | 2
            """)
    void aChainOfToolsGivesItsClosedForm(double expected, String grid, double x) {
        assertThat(valueAt("sampleGrid(" + grid + ", vec3(" + x + ", 0, 0))", 0))
                .isCloseTo(expected, within(0.015));
    }

    @Test
    void pointsAreScatteredGivenAttributesAndAdvected() {
        String flow = "mapGrid(fogBox(1, 0, 2), vec3(2, 0, 0), fogBox(1, 0, 2), \"all\")";
        String carried =
                "advectPoints(setPointAttribute(scatterPoints(levelSetSphere(0.3), 5), \"from\", each.position), "
                        + flow + ", 1.5)";
        assertThat(valueAt("samplePoints(" + carried + ", 3).x - samplePoints(" + carried + ", 3, \"from\").x", 0))
                .isCloseTo(3, within(1e-4));
    }

    @Test
    void aToolFollowsEachFrameOfASequence() {
        String doubled = "sampleGrid(mapGrid(sequence(frames, 1), 2 * each.value))";
        assertThat(List.of(valueAt(doubled, 0.5), valueAt(doubled, 1.5))).containsExactly(2.0, 6.0);
    }

    @Test
    void particlesStartFromPointsAndAreSavedAsPoints() {
        String nodes = """
                's': {'type': 'particleSystem', 'inputs': {'emit': ['=many'], 'initialize': ['=born']}},
                'many': {'type': 'emitBurst', 'inputs': {'count': 5}},
                'born': {'type': 'shapePoints', 'inputs': {'points': '=grid(cloud, \\"\\", vec3(0, 0, 1))',
                'loop': false}}""";
        try (Rig rig = voxels.play(nodes)) {
            rig.playback().showExactly(1);
            PointGrid saved = ParticlePoints.of(
                    rig.playback(), rig.playback().plan().systems().get(0), Work.unwatched());
            assertThat(saved.count()).isEqualTo(2);
            assertThat(saved.position(1).minus(new Vec3(40, 7, 7)).length()).isLessThan(1e-3);
            assertThat(saved.attribute("v").vector(1)).isEqualTo(new Vec3(0, 2, 0));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            csgUnion(fogSphere(1, 0.1, 8)) | csgUnion failed: the grid "density" is not a level set
            levelSetSphere(1, 0, 0.00001) | levelSetSphere failed: the level set would take about
            smoothGrid(cloud) | holds points, and not voxels
            """)
    void aToolThatFailsIsNamed(String grid, String message) {
        try (Rig rig = voxels.play(reading("sampleGrid(" + grid + ")", 0))) {
            assertThat(rig.playback().problems()).singleElement().asString().contains(message);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"levelSetSphere(time)", "mapGrid(fogSphere(), time)", "smoothGrid(grid(fogSphere(), \"\", time))"
            })
    void whatChangesWithTimeIsRefused(String grid) {
        assertThatThrownBy(() -> voxels.play(reading("sampleGrid(" + grid + ")", 0)))
                .hasMessageContaining("with time");
    }
}
