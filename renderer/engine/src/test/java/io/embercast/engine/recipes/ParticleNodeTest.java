package io.embercast.engine.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.compile.Tuning;
import io.embercast.graph.document.Effect;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.plan.PointResource;
import io.embercast.graph.plan.Recipe;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ParticleNodeTest {
    private static final String EFFECT = """
            'parameters': {'speed': {'type': 'float', 'value': 2}, 'other': {'type': 'float', 'value': 1}},
            'nodes': {
              'main': {'type': 'scene', 'inputs': {'stepsPerSecond': 20, 'exposure': '=other'}},
              'alike': {'type': 'velocityCone'},
              'jet': {'type': 'particleSystem', 'inputs': {'emit': ['=one'], 'initialize': ['=up'], 'update': [%s]}},
              'one': {'type': 'emitBurst', 'inputs': {'count': 1}},
              'up': {'type': 'velocityCone', 'inputs': {'speed': '=speed'}},
              'fall': {'type': 'gravity'},
              'land': {'type': 'collideDepth'},
              'chase': {'type': 'applyForce', 'inputs': {'force': '=samplePoints(frozen, 0).xyz'}},
              'frozen': {'type': 'particlePoints', 'inputs': {'source': '=jet', 'at': 0.5}},
              'reader': {'type': 'particleSystem', 'inputs': {'emit': ['=one'], 'initialize': ['=born']}},
              'born': {'type': 'shapePoints', 'inputs': {'points': '=frozen'}}}""";

    private static Effect updatedBy(String block) {
        return Rig.effect(EFFECT.formatted("'=" + block + "'"));
    }

    private static Recipe recipeIn(Effect effect) {
        List<Recipe> found = new ArrayList<>();
        EffectCompiler.compile(effect)
                .systems()
                .forEach(system -> system.spawn()
                        .values()
                        .forEach(value -> Walk.anyPart(
                                value,
                                part -> part.term() instanceof Term.Lookup lookup
                                        && lookup.resource() instanceof PointResource points
                                        && found.add(points.points()))));
        return found.get(0);
    }

    @Test
    void thePointsAreWhereTheLiveParticlesAreAtThatTime() {
        try (Rig rig = new Rig(updatedBy("fall"), AssetFiles.NONE, "jet", "reader")) {
            JsonNode live = rig.particles(0.5).get(0);
            rig.playback().showExactly(0);
            JsonNode frozen = rig.probe().get(1).get("particles").get(0);
            for (String attribute : List.of("position", "velocity")) {
                assertThat(Rig.vector(frozen.get(attribute)))
                        .containsExactly(Rig.vector(live.get(attribute)), within(1e-4));
            }
            assertThat(Rig.vector(frozen.get("position"))[1]).isNotCloseTo(0, within(0.05));
        }
    }

    @Test
    void onlyAnEditOfWhatTheSystemReadsRunsItAgain() {
        Effect effect = updatedBy("fall");
        Effect faster = new Edit.SetParameter("speed", Rig.json("3")).applyTo(effect);
        assertThat(recipeIn(new Edit.SetParameter("other", Rig.json("3")).applyTo(effect)))
                .isEqualTo(recipeIn(effect))
                .isNotEqualTo(recipeIn(faster));
        assertThat(Tuning.turn(EffectCompiler.compile(effect).knobs(), effect, faster))
                .isFalse();
    }

    @Test
    void aSystemThatReadsItsOwnPointsOrThePictureIsRefused() {
        assertThatThrownBy(() -> EffectCompiler.compile(updatedBy("chase")))
                .hasMessageContaining("cannot itself read particlePoints");
        try (Rig rig = new Rig(updatedBy("land"), AssetFiles.NONE)) {
            assertThat(rig.playback().problems()).first().asString().contains("\"jet\" feel the picture");
        }
    }
}
