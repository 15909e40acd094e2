package io.embercast.graph.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a merge patch cannot say: where keys stand, when it would leave them in another order than the document's.
 *
 * @hidden
 */
public final class KeyOrder {
    /**
     * Takes one member of an object to another place in it.
     *
     * @param path the keys from the document down to the member
     * @param before the member that it stands before, or null for the end
     */
    public record Move(List<String> path, @Nullable String before) {}

    private KeyOrder() {}

    /** The moves to make, in order, after the patch, which leaves old keys where they are and adds new ones last. */
    public static List<Move> between(Effect before, Effect after) {
        List<Move> moves = new ArrayList<>();
        collect(EffectJson.toJson(before), EffectJson.toJson(after), List.of(), moves);
        return moves;
    }

    private static void collect(JsonNode before, JsonNode after, List<String> path, List<Move> moves) {
        Map<String, Integer> oldPlaces = new HashMap<>();
        before.propertyNames().forEach(key -> oldPlaces.put(key, oldPlaces.size()));
        List<String> keys = List.copyOf(after.propertyNames());
        Set<String> staying = new HashSet<>();
        int reached = -1;
        int lastOld = -1;
        for (int i = 0; i < keys.size(); i++) {
            int place = oldPlaces.getOrDefault(keys.get(i), -1);
            lastOld = place < 0 ? lastOld : i;
            if (place > reached) {
                reached = place;
                staying.add(keys.get(i));
            }
        }
        for (int i = keys.size() - 1; i >= 0; i--) {
            String key = keys.get(i);
            List<String> inner = Stream.concat(path.stream(), Stream.of(key)).toList();
            if (i <= lastOld && !staying.contains(key)) {
                moves.add(new Move(inner, i + 1 < keys.size() ? keys.get(i + 1) : null));
            }
            if (before.path(key).isObject() && after.get(key).isObject()) {
                collect(before.get(key), after.get(key), inner, moves);
            }
        }
    }
}
