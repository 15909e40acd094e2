package io.embercast.engine.volumes;

import io.embercast.engine.gl.GlContext;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.VolumePlan;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The lit voxels of an effect's fogs, by node. They pass from one revision to the next. */
public final class Bakes implements AutoCloseable {
    /** A fog in full, and as a draft. Each is filled only when it is drawn. */
    record Pair(Bake full, Bake draft) {
        void close() {
            full.close();
            draft.close();
        }
    }

    private final Map<String, Pair> byNode = new HashMap<>();

    Pair of(String node, GlContext gl) {
        return byNode.computeIfAbsent(
                node, unused -> new Pair(new Bake(gl::announceSlowWork), new Bake(gl::announceSlowWork)));
    }

    /** Frees those of the volumes that a plan lacks. */
    public void retain(Plan plan) {
        Set<String> nodes = plan.volumes().stream().map(VolumePlan::node).collect(Collectors.toSet());
        byNode.entrySet().stream()
                .filter(it -> !nodes.contains(it.getKey()))
                .forEach(it -> it.getValue().close());
        byNode.keySet().retainAll(nodes);
    }

    @Override
    public void close() {
        byNode.values().forEach(Pair::close);
        byNode.clear();
    }
}
