package io.embercast.graph.plan;

import io.embercast.graph.expr.Knob;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A compiled effect.
 *
 * @param camera null when the engine is to frame the content itself
 * @param systems each stands after the systems whose events it listens to
 * @param probes one for each formula that the compiler was asked for
 * @param cells the state of the signals with memory
 * @param knobs of the parameters that are numbers, by name
 */
public record Plan(
        ScenePlan scene,
        @Nullable CameraPlan camera,
        List<LightPlan> lights,
        List<SystemPlan> systems,
        List<VolumePlan> volumes,
        List<MeshPlan> meshes,
        List<AudioPlan> audio,
        List<Probe> probes,
        List<Cell> cells,
        Map<String, Knob> knobs) {}
