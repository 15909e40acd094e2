package io.embercast.engine.volumes;

import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.VolumePlan;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The lit voxels of an effect's fogs, by node. They pass from one revision to the next. */
public final class Bakes implements AutoCloseable {
    /** @param voxelWidths 1 for a fog in full, and more for its drafts, which together take a fifth as much */
    private record Key(String node, int voxelWidths) {}

    private final Map<Key, Bake> bakes = new HashMap<>();

    Bake of(String node, int voxelWidths) {
        return bakes.computeIfAbsent(new Key(node, voxelWidths), unused -> new Bake());
    }

    /** Drops its own for copies of another's. A copy shares each texture until either has to fill it again. */
    public void copy(Bakes other) {
        close();
        other.bakes.forEach((key, bake) -> bakes.put(key, new Bake(bake)));
    }

    /** Frees those of the volumes that a plan lacks. */
    public void retain(Plan plan) {
        Set<String> nodes = plan.volumes().stream().map(VolumePlan::node).collect(Collectors.toSet());
        bakes.entrySet().stream()
                .filter(it -> !nodes.contains(it.getKey().node))
                .forEach(it -> it.getValue().close());
        bakes.keySet().removeIf(key -> !nodes.contains(key.node));
    }

    @Override
    public void close() {
        bakes.values().forEach(Bake::close);
        bakes.clear();
    }
}
