package io.embercast.graph.document;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * How an editor shows one graph. The compiler never reads it.
 *
 * @param positions of nodes, parameters and assets, by name
 * @param notes by ids that mean nothing
 * @param reroutes by ids that mean nothing
 */
public record Layout(Map<String, Point> positions, Map<String, Note> notes, Map<String, Reroute> reroutes) {
    public static final Layout NONE = new Layout(Map.of(), Map.of(), Map.of());

    /** The key in {@code positions} of a sub-graph's output. No name has a backtick. */
    public static final String OUTPUT = "`output`";

    /** X goes right and Y down, in CSS pixels at a zoom of 1. */
    public record Point(int x, int y) {}

    /** A comment on the canvas. */
    public record Note(String text, Point position, Point size) {}

    /** A point that the wire from {@code source} to an input passes through. */
    public record Reroute(String source, String node, String input, Point position) {}

    public Layout {
        positions = Effect.ordered(positions);
        notes = Effect.ordered(notes);
        reroutes = Effect.ordered(reroutes);
    }

    public Layout withPositions(Map<String, Point> changed) {
        return new Layout(changed, notes, reroutes);
    }

    public Layout withNotes(Map<String, Note> changed) {
        return new Layout(positions, changed, reroutes);
    }

    public Layout withReroutes(Map<String, Reroute> changed) {
        return new Layout(positions, notes, changed);
    }

    /** Without what belongs to names that are gone. */
    public Layout keeping(Predicate<String> exists) {
        Map<String, Point> placed = new LinkedHashMap<>(positions);
        placed.keySet().removeIf(name -> !name.equals(OUTPUT) && !exists.test(name));
        Map<String, Reroute> routed = new LinkedHashMap<>(reroutes);
        routed.values().removeIf(it -> !exists.test(it.source) || !(it.node.equals(OUTPUT) || exists.test(it.node)));
        return new Layout(placed, notes, routed);
    }
}
