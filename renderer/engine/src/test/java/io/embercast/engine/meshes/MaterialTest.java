package io.embercast.engine.meshes;

import static io.embercast.engine.meshes.Scenes.DARK;
import static io.embercast.engine.meshes.Scenes.assertCenter;
import static io.embercast.engine.meshes.Scenes.card;
import static io.embercast.engine.meshes.Scenes.facing;
import static io.embercast.engine.meshes.Scenes.mesh;
import static io.embercast.engine.meshes.Scenes.node;
import static io.embercast.engine.meshes.Scenes.picture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageWriter;
import io.embercast.graph.problems.EffectException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a material's formulas can read and do. */
class MaterialTest {
    @TempDir
    static Path folder;

    /** Two texels by two: red and green over blue and white. */
    private static AssetFiles images() throws IOException {
        Image8 quarters = Image8.allocate(2, 2);
        quarters.rgba()
                .duplicate()
                .order(ByteOrder.BIG_ENDIAN)
                .putInt(0xff0000ff)
                .putInt(0x00ff00ff)
                .putInt(0x0000ffff)
                .putInt(0xffffffff);
        return new AssetFiles(Map.of("quarters", Files.write(folder.resolve("q.png"), ImageWriter.png(quarters))));
    }

    /** The card is 2 m wide, stands 1 m nearer than the origin and is turned a quarter about the line of sight. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "surface.position | 0 | 0 | 1",
                "surface.objectNormal | 0 | 1 | 0",
                "surface.restPosition + 0.5 | 0.5 | 0.5 | 0.5",
                "surface.tangent | 0 | 1 | 0",
                "-surface.bitangent | 1 | 0 | 0",
                "vec3(surface.uv, surface.depth) | 0.5 | 0.5 | 4",
                "surface.viewDirection + surface.reflection | 0 | 0 | 2",
                "-changeSpace(surface.position, `world`, `view`) | 0 | 0 | 4",
                "changeSpace(vec3(0, 1, 1), `world`, `object`) | 0.5 | 0 | 0",
                "changeSpace(vec3(0, 1, 2), `world`, `tangent`, `direction`) | 1 | 0 | 2",
                "41 * vec3(dFdx(surface.position.x), dFdy(screen.uv.y), fwidth(surface.uv.x)) | 2 | 1 | 1",
                "bumpMap(-0.75 * surface.position.x) | 0.6 | 0 | 0.8",
                "vec3(fresnel(2, vec3(0.8, 0, 0.6)), fresnel(), 0) | 0.16 | 0 | 0",
                "distanceFog(1, 0.5, 2).aaa | 0.632 | 0.632 | 0.632",
                "texture(quarters, vec2(0.55, 0.6), `repeat`, `color`, `nearest`) | 0 | 1 | 0",
                "texture(quarters, vec2(1.75, 0.75), `mirror`) | 1 | 0 | 0",
                "textureLod(quarters, 0.25, 1, `clamp`, `data`) | 0.5 | 0.5 | 0.5",
                "textureGrad(quarters, 0.25, vec2(1, 0), vec2(0, 1), `clamp`, `data`) | 0.5 | 0.5 | 0.5",
                "triplanar(quarters, 4, 6, vec3(3, 1, 1), vec3(0, 1, 1)) | 1 | 1 | 1",
                "flowMap(quarters, vec2(1, 0), 0.25, 1) | 0 | 0 | 1",
                "triplanarNormal(quarters, 4, 6, 1, vec3(3, 1, 0), vec3(0, 0, -1)) * vec3(1, 1, -1) | 0.577 | 0.577 | 0.577",
                "triplanarNormal(quarters, 4, 6, 2, vec3(0, 1, 1), vec3(1, 0, 0)) * vec3(1, -1, -1) | 0.333 | 0.667 | 0.667",
                "triplanarNormal(quarters, 4, 6, 0, vec3(3, 1, 1), vec3(0.6, 0, 0.8)) | 0.6 | 0 | 0.8",
                "vec3(polarUv(vec2(0.5, 0.2)), polarUv(vec2(0, 1), 0).x) | 0.75 | 0.3 | 0.25",
                "vec3(flipbookUv(6.5, 4, 2), flipbookUv(9, 4, 2).y) | 0.625 | 0.25 | 0.75",
                "normalMap(quarters, vec2(0.75, 0.25)).yzz | 0.577 | 0.577 | 0.577"
            })
    void formulasReadTheSurface(String formula, double red, double green, double blue) throws IOException {
        String card = mesh(
                "a",
                "'source': '=planeMesh()', 'rotation': [90, 0, 90], 'position': [0, 0, 1], 'scale': 2",
                "unlitMaterial",
                "'color': '=" + formula.replace("`", "\\'") + "'");
        try (Rig rig = new Rig(Rig.effect("'assets': {'quarters': 'q'}, 'nodes': {" + DARK + card + "}"), images())) {
            assertThat(rig.linear(0, 41, 41).center()).containsExactly(new double[] {red, green, blue}, within(0.005));
        }
    }

    @Test
    void parallaxSlidesByTheTangentOfTheAngleOfView() {
        String turned = "'source': '=planeMesh()', 'rotation': [90, 30, 0]";

        assertCenter(
                DARK + mesh("a", turned, "unlitMaterial", "'color': '=vec3(parallaxUv(0.2), 0)'"),
                0.5 + 0.2 * Math.tan(Math.PI / 6),
                0.5,
                0);
    }

    @Test
    void aMaterialSeesTheSceneBehindIt() {
        String glass = card("glass", 1, "'color': '=vec3(sceneColor().gr, sceneDepth() - surface.depth)'");

        assertCenter(DARK + glass + card("wall", -0.5, "'color': [0.25, 0.75, 0]"), 0.75, 0.25, 1.5);
    }

    @Test
    void anOffsetMovesVerticesAndABillboardFacesTheCamera() {
        assertThat(picture(DARK + card("a", 0, "'color': 1, 'offset': '=surface.position * 0.5'"), 40)
                        .sum(0))
                .isEqualTo(900);

        String fromTheSide = DARK.replace("'height': 2", "'height': 2, 'position': [4, 3, -1]");
        assertThat(picture(fromTheSide + card("a", 0, "'color': 1, 'offset': '=billboard()'"), 40)
                        .sum(0))
                .isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource({
        "dFdx(surface.position), two points",
        "sceneColor(), camera's texture",
        "vec3(dither()), random()",
        "light.direction, a vertex of a mesh"
    })
    void whatOnlyPixelsHaveIsRefusedPerVertexWithARemedy(String formula, String remedy) {
        assertThatThrownBy(() -> picture(DARK + card("a", 0, "'offset': '=" + formula + "'")))
                .isInstanceOf(EffectException.class)
                .hasMessageContainingAll("\"aM\"", "\"offset\"", remedy);
    }

    @Test
    void nanIsMagenta() {
        assertCenter(DARK + mesh("a", facing(0), "pbrMaterial", "'emission': '=sqrt(surface.uv.x - 2)'"), 1, 0, 1);
    }

    @Test
    void variantsOverrideABaseOrTheInputsOfASubgraph() {
        String base = node("base", "unlitMaterial", "'color': [1, 0, 0], 'emission': [0, 0, 0.5]");
        assertCenter(DARK + base + card("a", 0, "'base': '=base', 'color': [0, 1, 0]"), 0, 1, 0.5);
        assertThatThrownBy(() -> picture(card("a", 0, "'base': '=aM'"))).hasMessageContaining("aM -> aM");

        String subgraph =
                "'subgraphs': {'tinted': {'inputs': {'amount': {'type': 'float', 'value': 1}}, 'output': '=m', 'nodes': {"
                        + node("m", "unlitMaterial", "'color': '=amount * surface.uv.x'") + "}}},";
        String uses = node("a", "mesh", facing(0) + "'material': '=tinted(0.4)'")
                + mesh("b", facing(0).replace("[0, 0, 0.0]", "[0, 0.95, 0]"), "tinted", "");
        try (Rig rig = new Rig(Rig.effect(subgraph + "'nodes': {" + DARK + uses + "}"), AssetFiles.NONE)) {
            Rig.Pixels picture = rig.linear(0, 41, 41);
            assertThat(new double[] {picture.center()[0], picture.rgb(20, 2)[0]})
                    .containsExactly(new double[] {0.2, 0.5}, within(0.002));
        }
    }

    @Test
    void arraysAndNumbersChangeWithoutCompiling() {
        String hits =
                "'parameters': {'hits': {'type': 'array', 'value': [[5, 0, 0, 1], [0.1, 0, 0, 0.25], [0, 3, 0, 1]]}},";
        String shield = card(
                "a",
                0,
                "'color': '=vec3(arrayNearest(hits, surface.position).w, arrayItem(hits, 2).y, arraySum(hits).w / arrayLength(hits))'");
        try (Rig rig = new Rig(Rig.effect(hits + "'nodes': {" + DARK + shield + "}"), AssetFiles.NONE)) {
            assertThat(rig.linear(0, 41, 41).center()).containsExactly(new double[] {0.25, 3, 0.75}, within(0.002));
            int compilations = Rig.gl().programs().compilations();

            rig.edit("{'setParameter': {'name': 'hits', 'value': [[0, 0, 0, 0.5], [1, 0, 0, 0], [0, 2, 0, 1]]}}");

            assertThat(rig.linear(0, 41, 41).center()).containsExactly(new double[] {0.5, 2, 0.5}, within(0.002));
            assertThat(Rig.gl().programs().compilations()).isEqualTo(compilations);
        }
    }

    @Test
    void instancesHaveTheirOwnPlacesAndRandomNumbers() {
        String row = mesh(
                "a",
                "'source': '=boxMesh(0.2)', 'instances': 4, 'instanceTransform': '=transform(vec3(surface.instance * 0.5 - 0.75, 0, 0))'",
                "unlitMaterial",
                "'color': '=vec3(surface.instance, random(), 1)'");

        Rig.Pixels picture = picture(DARK + row, 40);

        assertThat(picture.sum(2)).isEqualTo(4 * 16);
        assertThat(IntStream.range(0, 4).mapToObj(i -> picture.rgb(5 + 10 * i, 20)[0]))
                .containsExactly(0.0, 1.0, 2.0, 3.0);
        assertThat(IntStream.range(0, 4).mapToObj(i -> picture.rgb(5 + 10 * i, 20)[1]))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"matrix, 8, 16", "velocity, 16, 8", "camera, 8, 16"})
    void particlesAreMeshesWithTheSameMaterials(String orientation, int width, int height) throws Exception {
        Systems bricks = Systems.burst(1)
                .set("size", "0.4")
                .set("velocity", "vec3(1, 0, 0)")
                .set("color", "vec3(0.5, 1, 1)")
                .output("outputMesh", "'scale': [1, 2, 1], 'material': '=m', 'orientation': '" + orientation + "'");

        Rig.Pixels picture = picture(
                DARK + bricks + node("m", "unlitMaterial", "'color': '=vec3(surface.color.r, particle.size, 1)'"), 40);

        assertThat(picture.center()).containsExactly(new double[] {0.5, 0.4, 1}, within(0.002));
        assertThat(IntStream.range(0, 40)
                        .filter(x -> picture.rgb(x, 20)[2] > 0.5)
                        .count())
                .isEqualTo(width);
        assertThat(IntStream.range(0, 40)
                        .filter(y -> picture.rgb(20, y)[2] > 0.5)
                        .count())
                .isEqualTo(height);
        Glslang.validateNew(Rig.gl().programs().sources(), folder);
    }

    @Test
    void transparentMeshParticlesAreSortedByDepth() {
        Systems panes = Systems.burst(2)
                .set("size", "0.5")
                .set("position", "vec3(0, 0, -particle.index)")
                .set("color", "vec3(1 - particle.index, particle.index, 0)")
                .output("outputMesh", "'material': '=m'");

        assertCenter(
                DARK + panes + node("m", "unlitMaterial", "'color': '=surface.color', 'opacity': 0.5"), 0.5, 0.25, 0);
    }
}
