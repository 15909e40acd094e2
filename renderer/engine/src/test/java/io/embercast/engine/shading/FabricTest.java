package io.embercast.engine.shading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.FabricSquare;
import io.embercast.engine.Rig;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.imports.FabricImport;
import io.embercast.graph.problems.EffectException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fabric JSON, imported and drawn. The benchmark {@code fabric} compares the patterns with Cesium's own pictures. */
class FabricTest {
    private static Effect imported(String fabric) {
        return FabricImport.read(Rig.json(fabric));
    }

    /** The pixel in the middle of a square that shows a formula. */
    private static double[] output(String fabric, String formula) {
        try (Rig rig = FabricSquare.showing(fabric, formula)) {
            double[] pixel = rig.linear(0, 9, 9).center();
            assertThat(rig.playback().problems()).isEmpty();
            return pixel;
        }
    }

    @Test
    void everyBuiltInTypeImportsAndDrawsAsNumbers() {
        List<String> types =
                List.of(("Color Image DiffuseMap AlphaMap SpecularMap EmissionMap BumpMap NormalMap Grid Stripe"
                                + " Checkerboard Dot Water RimLighting Fade PolylineArrow PolylineDash PolylineGlow PolylineOutline"
                                + " ElevationContour ElevationRamp SlopeRamp AspectRamp ElevationBand WaterMask")
                        .split(" ", -1));
        types.forEach(type -> EffectCompiler.compile(imported("{'type': '" + type + "'}")));
        String all = types.stream()
                .map(it -> "'m%1$s': {'type': '%1$s'}".formatted(it))
                .collect(Collectors.joining(", "));
        String sum = types.stream()
                .map(it -> "m%1$s.color.rgb * m%1$s.alpha + m%1$s.normal".formatted(it))
                .collect(Collectors.joining(" + "));
        assertThat(output("{'materials': {" + all + "}, 'components': {}}", sum)[1])
                .isPositive()
                .isFinite();
    }

    @Test
    void componentsMixNestedMaterialsAsSrgbNumbers() {
        String fabric = """
                {'fabric': {'uniforms': {'share': 0.5, 'which': 'gba'},
                  'materials': {'dots': {'type': 'Dot'},
                    'paint': {'type': 'Color', 'uniforms': {'color': {'red': 0.5, 'green': 0, 'blue': 1, 'alpha': 1}}}},
                  'components': {'diffuse': 'share * dots.diffuse + vec4(0, paint.diffuse * 0.5).which'}}}""";
        // The sRGB numbers 0.75, 0.5 and 0.5.
        assertThat(output(fabric, "fabric.diffuse"))
                .containsExactly(new double[] {0.5225, 0.2140, 0.2140}, within(2e-3));
    }

    @Test
    void sourceSeesItsUniformsAndTheSurface() {
        String fabric = """
                {'type': 'Mine', 'uniforms': {'turn': [0, 1, 2, 0], 'at': {'x': 0.25, 'y': 0}},
                 'source': 'czm_material czm_getMaterial(czm_materialInput m) { czm_material r = czm_getDefaultMaterial(m);\
                  r.specular = (turn * (m.st + at)).y; r.alpha = m.normalEC.z; r.shininess = m.positionToEyeEC.z; return r; }'}""";
        assertThat(output(fabric, "vec3(fabric.specular, fabric.alpha, fabric.shininess)"))
                .containsExactly(new double[] {0.75, 1, 2}, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'A', 'materials': {'a': {'type': 'A'}}, 'components': {'diffuse': 'a.diffuse'}} | refers to itself
            {'type': 'A', 'materials': {'a': {'type': 'A'}}}                | refers to itself
            {'materials': {'a': {'components': {'alpha': 'a.alpha'}}}}      | refers to itself
            {'components': {'diffuse': 'czm_sunDirectionEC'}}               | czm_sunDirectionEC is not supported
            {'type': 'Checkerbord'}                                         | Checkerboard
            {'type': 'Dot', 'uniforms': {'repeats': 2}}                     | Did you mean
            {'source': '', 'components': {}}                                | both source and components
            {'components': {'colour': '1.0'}}                               | there is no component
            {'type': 'Image', 'uniforms': {'image': 'data:image/png,'}}     | Nothing is fetched
            """)
    void aMistakeIsRefusedByName(String fabric, String message) {
        assertThatThrownBy(() -> imported(fabric))
                .isInstanceOf(EffectException.class)
                .hasMessageContaining(message);
    }
}
