package io.embercast.vdb.files;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Names grids apart as OpenVDB does: {@code density}, {@code density[1]}, and {@code [0]} for one with no name. */
final class UniqueNames {
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> counts = new HashMap<>();

    String next(String name) {
        String unique;
        do {
            int index = counts.merge(name, 1, Integer::sum) - 1;
            unique = index == 0 && !name.isEmpty() ? name : name + "[" + index + "]";
        } while (!taken.add(unique));
        return unique;
    }
}
