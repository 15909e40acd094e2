package io.embercast.engine.outputs;

import static io.embercast.engine.Systems.burst;
import static io.embercast.engine.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.playback.Stills;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Pictures against closed forms. At 100 pixels high, the flat scene has 50 pixels to the metre. */
class OutputTest {
    @TempDir
    Path folder;

    private static Rig.Pixels draw(Systems system, double seconds) {
        try (Rig rig = system.play()) {
            return rig.linear(seconds, 100, 100);
        }
    }

    private static void assertColor(double[] actual, double... expected) {
        assertThat(actual).containsExactly(expected, within(5e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.004, 0.02, 0.053, 0.5})
    void aSquareGivesItsAreaInLightWhereverItFallsAmongThePixels(double size) {
        for (double x : new double[] {0, 0.007, 0.01}) {
            Rig.Pixels picture = draw(
                    burst(1).set("size", "" + size)
                            .set("position", "vec3(" + x + ", 0.013, 0)")
                            .quad(""),
                    0);
            assertThat(picture.sum(0)).isCloseTo(2500 * size * size, withinPercentage(2));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
                    'shape': 'disc'; 0.7854
                    'shape': 'glow'; 0.19635
                    'scale': [0.5, 3]; 1.5
                    'orientation': 'axis', 'axis': [0, 1, 1]; 0.7071
                    'orientation': 'velocity', 'stretch': 0.25; 2.25
                    'orientation': 'matrix'; 0.5
            'orientation': 'plane', 'axis': [0, 4, 3]; 0.6
            'orientation': 'plane', 'axis': [-3, 0, 4]; 0.8
                    'offset': '=vec3(surface.uv.x * 0.4, 0, 0)'; 1.95
                    """)
    void aShapeHasItsArea(String inputs, double share) {
        Systems one = burst(1).set("size", "0.4")
                .set("velocity", "vec3(1.2, 1.6, 1)")
                .set("position", "vec3(-0.3, -0.4, 0)")
                .set("matrix", "transform(0, vec3(60, 0, 0))")
                .quad(inputs);
        assertThat(draw(one, 0.3).sum(0) / 400).isCloseTo(share, withinPercentage(3));
    }

    @Test
    void perspectiveShrinksWithDistanceAndUpIsUp() {
        try (Rig rig = Rig.of(
                "'main': {'type': 'scene', 'inputs': {'background': 0}}, 'view': {'type': 'camera', 'inputs': {'fieldOfView': 90}},"
                        + burst(2).set("size", "1")
                                .set("position", "particle.index == 0 ? vec3(5, 2.5, 0) : vec3(0, 0, 6)")
                                .quad(""))) {
            Rig.Pixels picture = rig.linear(0, 200, 100);
            assertThat(picture.sum(0)).isCloseTo(100, withinPercentage(1));
            assertColor(picture.rgb(150, 25), 1, 1, 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"normal, 0.6", "add, 0.8", "screen, 0.64", "multiply, 0.36", "premultiplied, 1.0", "opaque, 0.8"})
    void blendsByItsFormula(String blend, double result) {
        try (Rig rig = burst(1).quad("'color': [0.8, 0.8, 0.8, 0.5], 'blend': '" + blend + "'")
                .play()) {
            rig.edit("{'setInput': {'node': 'main', 'input': 'background', 'value': 0.4}}");
            assertColor(rig.linear(0, 100, 100).center(), result, result, result);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"one system", "two systems"})
    void overlappingSpritesAreInTheRightOrderFromBothSides(String arrangement) {
        String nodes = arrangement.equals("one system")
                ? burst(2).set("position", "vec3(0, 0, particle.index * 0.01)")
                        .quad("'color': '=vec4(particle.index, 1 - particle.index, 0, 0.5)'")
                        .toString()
                : burst(1).with("'position': [0, 0, 0.01]")
                                .quad("'color': [1, 0, 0, 0.5]")
                                .toString()
                        + system("t").emit("emitBurst", "'count': 1").quad("'color': [0, 1, 0, 0.5]");
        try (Rig rig = Rig.of(Rig.FLAT_SCENE + nodes)) {
            assertColor(rig.linear(0, 100, 100).center(), 0.5, 0.25, 0);
            rig.edit("{'setInput': {'node': 'view', 'input': 'position', 'value': [0, 0, -5]}}");
            assertColor(rig.linear(0.5, 100, 100).center(), 0.25, 0.5, 0);
        }
    }

    @Test
    void thousandsAreSortedByDepthAndEqualDepthsByBirth() {
        Systems cloud = burst(3000)
                .set("position", "vec3(0, 0, floor(random() * 200) / 50)")
                .set("color", "vec4(random(), 0, 0, 0.002)")
                .quad("");
        try (Rig rig = cloud.play()) {
            double expected = 0;
            for (JsonNode particle : rig.particles(0).stream()
                    .sorted(Comparator.comparingDouble(
                            it -> it.get("position").get(2).asDouble()))
                    .toList()) {
                expected += 0.002 * (particle.get("color").get(0).asDouble() - expected);
            }
            assertThat(rig.linear(0, 100, 100).center()[0]).isCloseTo(expected, within(2e-5));
        }
    }

    @Test
    void aSoftParticleFadesInFrontOfASolidAndIsHiddenBehindIt() {
        Systems wall = system("wall")
                .emit("emitBurst", "'count': 1")
                .set("size", "3")
                .quad("'blend': 'opaque', 'color': [0, 0, 1]");
        Systems puffs = burst(3).set("size", "0.2")
                .set("position", "vec3(particle.index * 0.5 - 0.5, 0, particle.index * particle.index * 0.35 - 0.1)")
                .quad("'blend': 'add', 'color': [1, 0, 0], 'softness': 1");
        try (Rig rig = Rig.of(Rig.FLAT_SCENE + puffs + wall)) {
            Rig.Pixels picture = rig.linear(0, 100, 100);
            assertColor(picture.rgb(25, 50), 0, 0, 1);
            assertColor(picture.rgb(50, 50), 0.25, 0, 1);
            assertColor(picture.rgb(75, 50), 1, 0, 1);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '~',
            value = {
                "directionalLight; 'direction': [0, 0, -1]; 1",
                "directionalLight; 'direction': [0, -1.7321, -1]; 0.5",
                "pointLight; 'position': [0, 0, 2], 'intensity': 6.2832; 0.5",
                "ambientLight; 'intensity': 0.3; 0.3"
            })
    void aLitParticleIsMatte(String light, String inputs, double radiance) {
        try (Rig rig = Rig.of(Rig.FLAT_SCENE + burst(1).quad("'shading': 'lit', 'orientation': 'matrix'")
                + "'lamp': {'type': '" + light + "', 'inputs': {" + inputs + "}}")) {
            assertColor(rig.linear(0, 100, 100).center(), radiance, radiance, radiance);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"outputTrail", "outputRibbon"})
    void aStripCoversThePathAndItsUvRunsFromTheHead(String type) {
        Systems path = type.equals("outputTrail")
                ? burst(1).set("position", "vec3(-1.5, 0, 0)").set("velocity", "vec3(2, 0, 0)")
                : burst(11).set("position", "vec3(particle.index / 10 - 0.5, 0, 0)");
        Rig.Pixels picture = draw(path.output(type, "'width': 0.1, 'color': '=vec3(1, surface.uv.x, 0)'"), 1);
        assertThat(picture.sum(0)).isCloseTo(250, withinPercentage(2));
        assertThat(picture.rgb(62, 50)).containsExactly(new double[] {1, 0.25, 0}, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"square", "disc", "glow"})
    void splattingGivesThePictureOfQuads(String shape) {
        // Some are too large to be splatted. A colour that varies per pixel keeps all of them on the quad path.
        Function<String, Systems> cloud = extra -> burst(5000)
                .initialize("shapeBox", "'size': 2.2")
                .set("size", "particle.index < 9 ? 0.4 : random() * 0.1")
                .quad("'shape': '" + shape + "', 'blend': 'add', 'color': '=vec3(random(), 0.5, 0.01)" + extra + "'");
        Rig.Pixels splatted = draw(cloud.apply(""), 0);
        Rig.Pixels quads = draw(cloud.apply(" + 0 * surface.uv.x"), 0);
        assertThat(splatted.channel(0)).isNotEqualTo(quads.channel(0)).containsExactly(quads.channel(0), within(0.02));
        assertThat(splatted.sum(2)).isCloseTo(quads.sum(2), withinPercentage(0.2));
    }

    @Test
    void shortAndLongListsOfSplatsAddUpFrameAfterFrame() {
        String few = burst(1500).quad("'blend': 'add', 'color': 0.01").toString();
        Systems many = system("t").emit("emitBurst", "'count': 9000").quad("'blend': 'add', 'color': 0.001");
        try (Rig rig = Rig.of(Rig.FLAT_SCENE + few + many);
                Stills stills = new Stills(rig.playback(), 100, 100)) {
            for (int frame = 0; frame < 2; frame++) {
                assertThat(new Rig.Pixels(stills.linear(0)).center()[0]).isCloseTo(24, within(0.01));
            }
        }
    }

    @Test
    void splatsThatOverflowStayBright() {
        assertThat(draw(burst(2000).quad("'blend': 'add', 'color': 1000"), 0).center()[0])
                .isGreaterThan(65_000);
    }

    @Test
    void oneNanPixelWithBloomIsOneMagentaPixel() {
        try (Rig rig = burst(1).set("size", "0.02")
                .set("position", "vec3(0.01, 0.01, 0)")
                .quad("'color': '=sqrt(particle.age - 1)'")
                .play()) {
            rig.edit(
                    "{'putNode': {'name': 'glow', 'type': 'bloom'}}, {'setInput': {'node': 'main', 'input': 'post', 'value': ['=glow']}}");
            IntBuffer pixels =
                    rig.srgb(0, 100, 100).rgba().order(ByteOrder.BIG_ENDIAN).asIntBuffer();
            assertThat(IntStream.range(0, 10_000).map(pixels::get).filter(it -> it != 0xff))
                    .containsExactly(0xff00ffff);
        }
    }

    /** An image of 2 by 2 cells: red and green above, blue and clear below. */
    private Rig withSprite(Systems system) throws IOException {
        var image = new java.awt.image.BufferedImage(32, 32, java.awt.image.BufferedImage.TYPE_INT_ARGB);
        int[] cells = {0xffff0000, 0xff008000, 0xff0000ff, 0x00ffffff};
        IntStream.range(0, 1024).forEach(i -> image.setRGB(i % 32, i / 32, cells[i % 32 / 16 + i / 512 * 2]));
        javax.imageio.ImageIO.write(image, "png", folder.resolve("sprite.png").toFile());
        return new Rig(
                Rig.effect("'assets': {'sprite': 'sprite.png', 'lost': 'lost.png'}, 'nodes': {" + Rig.FLAT_SCENE
                        + system + "}"),
                new AssetFiles(Map.of("sprite", folder.resolve("sprite.png"))),
                "s");
    }

    @Test
    void aTextureStandsUprightInLinearLightAndTurnsWithTheAngle() throws IOException {
        try (Rig rig = withSprite(burst(1).set("size", "1").set("spin", "90").quad("'texture': '=sprite'"))) {
            Rig.Pixels upright = rig.linear(0, 100, 100);
            assertColor(upright.rgb(37, 37), 1, 0, 0);
            assertColor(upright.rgb(62, 37), 0, 0.216, 0);
            assertColor(upright.rgb(62, 62), 0, 0, 0);
            assertThat(upright.rgb(50, 62)[0])
                    .as("no fringe from the clear white")
                    .isCloseTo(0, within(1e-3));
            assertColor(rig.linear(1, 100, 100).rgb(37, 62), 1, 0, 0);
        }
    }

    @Test
    void aFlipbookPlaysOverLifeAndBlends() throws IOException {
        try (Rig rig = withSprite(
                burst(1).set("size", "1").set("life", "3").quad("'texture': '=sprite', 'columns': 2, 'rows': 2"))) {
            assertColor(rig.linear(0.5, 100, 100).center(), 1, 0, 0);
            assertColor(rig.linear(1.6, 100, 100).center(), 0, 0, 1);
            assertThat(rig.linear(0.5, 100, 100).sum(2))
                    .as("light from the frame below")
                    .isCloseTo(0, within(0.01));
            rig.edit("{'setInput': {'node': 's_output0', 'input': 'frameChange', 'value': 'blend'}}");
            assertColor(rig.linear(0.25, 100, 100).center(), 0.75, 0.054, 0);
            assertColor(rig.linear(2.5, 100, 100).center(), 0, 0, 0.5);
        }
    }

    @Test
    void anImageGivesBirthWhereItIsNotClear() throws IOException {
        try (Rig rig = withSprite(burst(900).initialize("shapeImage", "'image': '=sprite'"))) {
            Map<String, Long> byCell = rig.particles(0).stream()
                    .filter(it ->
                            Arrays.stream(Rig.vector(it.get("position")), 0, 2).allMatch(v -> Math.abs(v) > 0.07))
                    .collect(Collectors.groupingBy(
                            it -> (it.get("position").get(1).asDouble() > 0 ? "top " : "bottom ")
                                    + (it.get("position").get(0).asDouble() > 0 ? "right " : "left ")
                                    + Math.round(it.get("color").get(0).asDouble()),
                            Collectors.counting()));
            assertThat(byCell)
                    .containsOnlyKeys("top left 1", "top right 0", "bottom left 0")
                    .allSatisfy((cell, count) -> assertThat(count).isBetween(210L, 310L));
        }
    }

    @Test
    void aMissingTextureIsMagentaAndReportedOnItsNode() throws IOException {
        try (Rig rig = withSprite(burst(1).quad("'texture': '=lost'"))) {
            assertColor(rig.linear(0, 100, 100).center(), 1, 0, 1);
            assertThat(rig.playback().problems())
                    .extracting(it -> it.message())
                    .containsExactly("Node \"s_output0\": the asset \"lost\" is missing.");
        }
    }
}
