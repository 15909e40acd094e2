package io.embercast.graph.compile;

import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.AudioPlan;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.List;

/** Compiles the audio tracks of an effect. One with no source is left out. */
final class AudioCompiler {
    private AudioCompiler() {}

    static List<AudioPlan> compile(Namespace root, Evaluator evaluator, Stage perStep) {
        List<AudioPlan> tracks = new ArrayList<>();
        for (Instance node : root.instancesOf(Kind.AUDIO_TRACK)) {
            Call inputs = evaluator.call(node, perStep);
            float start = inputs.constant("start");
            if (!Float.isFinite(start)) {
                throw Fault.value("expected seconds, but found " + start + ".").atInput(node.name(), "start");
            }
            if (inputs.value("source") instanceof Value.Asset source) {
                tracks.add(new AudioPlan(node.name(), source.name(), start, inputs.expr("volume")));
            }
        }
        return tracks;
    }
}
