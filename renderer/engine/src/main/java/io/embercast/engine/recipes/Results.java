package io.embercast.engine.recipes;

import io.embercast.vdb.Grid;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.meshes.Mesh;
import io.embercast.vdb.points.PointGrid;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What recipes have given, by their content. Past its budget, what was used longest ago goes. Any thread may use it. */
final class Results {
    static final Results SHARED = new Results(Runtime.getRuntime().maxMemory() / 8);

    private static final int LEAST_BYTES = 1 << 16;

    private record Entry(Object result, long bytes) {}

    private final long budgetBytes;
    private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    Results(long budgetBytes) {
        this.budgetBytes = Math.min(budgetBytes, 1L << 30);
    }

    synchronized Optional<Object> get(String key) {
        return Optional.ofNullable(entries.get(key)).map(Entry::result);
    }

    synchronized void put(String key, Object result) {
        Entry entry = new Entry(result, LEAST_BYTES + bytesOf(result));
        Entry replaced = entries.put(key, entry);
        bytes += entry.bytes - (replaced == null ? 0 : replaced.bytes);
        for (Iterator<Entry> oldest = entries.values().iterator(); bytes > budgetBytes; oldest.remove()) {
            bytes -= oldest.next().bytes;
        }
    }

    private static long bytesOf(Object result) {
        if (result instanceof Grid grid) {
            return (long) grid.tree().leaves().size()
                    * Leaf.VOXELS
                    * (grid.valueType().bytes() + 1);
        }
        return result instanceof PointGrid points ? points.bytes() : 32L * ((Mesh) result).faces();
    }
}
