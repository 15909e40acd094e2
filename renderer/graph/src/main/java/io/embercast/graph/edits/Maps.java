package io.embercast.graph.edits;

import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Changed copies of a document's maps. */
final class Maps {
    private Maps() {}

    static <T> T existing(Map<String, T> map, String what, String name) {
        T value = map.get(name);
        if (value == null) {
            String message = "There is no " + what + " " + Words.quote(name) + "." + Words.suggest(name, map.keySet());
            throw new EffectException(new Problem("unknown-name", message, what.equals("node") ? name : "", "", 0));
        }
        return value;
    }

    /** Null removes. */
    static <T> Map<String, T> with(Map<String, T> map, String name, @Nullable T value) {
        Map<String, T> changed = new LinkedHashMap<>(map);
        changed.compute(name, (key, old) -> value);
        return changed;
    }

    /** With one member moved to stand before another, if that is there. */
    static <T> Map<String, T> placed(Map<String, T> map, String name, @Nullable String before) {
        if (before == null || !map.containsKey(before)) {
            return map;
        }
        List<String> keys = new ArrayList<>(map.keySet());
        keys.add(keys.indexOf(before), name);
        Map<String, T> changed = new LinkedHashMap<>();
        keys.forEach(key -> changed.put(key, map.get(key)));
        return changed;
    }

    static <T> Map<String, T> without(Map<String, T> map, String what, String name) {
        existing(map, what, name);
        Map<String, T> changed = new LinkedHashMap<>(map);
        changed.remove(name);
        return changed;
    }
}
