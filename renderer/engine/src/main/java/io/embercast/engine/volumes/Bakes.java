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
    private final Map<String, Bake> byNode = new HashMap<>();

    Bake of(String node, GlContext gl) {
        return byNode.computeIfAbsent(node, unused -> new Bake(gl::announceSlowWork));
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
        byNode.values().forEach(Bake::close);
        byNode.clear();
    }
}
