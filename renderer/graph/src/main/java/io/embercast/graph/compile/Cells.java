package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.Cell;
import io.embercast.graph.problems.EffectException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the cells of the signals with memory, each once, however many stages read it. */
final class Cells {
    /** Every checkpoint holds them all. */
    private static final long MAX_DELAYED_NUMBERS = 1_000_000;

    private final Map<String, Cell> byKey = new LinkedHashMap<>();
    private final Deque<Runnable> openLoops = new ArrayDeque<>();

    void keep(Cell cell) {
        if (isInLoop(cell)) {
            byKey.put(cell.key(), cell);
        } else {
            byKey.putIfAbsent(cell.key(), cell);
        }
    }

    void later(Runnable closesLoop) {
        openLoops.add(closesLoop);
    }

    boolean isEmpty() {
        return byKey.isEmpty() && openLoops.isEmpty();
    }

    /** Works out the inputs of the delays that feed themselves. No node may be under way. */
    void closeLoops() {
        while (!openLoops.isEmpty()) {
            openLoops.remove().run();
        }
    }

    /** Each cell after those that it reads, but for the delays in loops. */
    List<Cell> finish() {
        closeLoops();
        long delayed = byKey.values().stream()
                .mapToLong(cell -> cell instanceof Cell.Delay delay ? (long) delay.steps() * delay.width() : 0)
                .sum();
        if (delayed > MAX_DELAYED_NUMBERS) {
            throw new EffectException(
                    "too-large",
                    "The delays hold %d numbers together, and the most is %d. Shorten some."
                            .formatted(delayed, MAX_DELAYED_NUMBERS));
        }
        // One delay is enough to open a loop, but which one must not matter: all of the loop's behave alike.
        boolean hasLoops = byKey.values().stream().anyMatch(Cells::isInLoop);
        return byKey.values().stream()
                .map(cell -> hasLoops && cell instanceof Cell.Delay delay && feedsItself(delay) ? delay.inLoop() : cell)
                .toList();
    }

    private static boolean isInLoop(Cell cell) {
        return cell instanceof Cell.Delay delay && delay.isInLoop();
    }

    private boolean feedsItself(Cell.Delay delay) {
        Set<Expr> seen = new HashSet<>();
        Deque<Expr> waiting = new ArrayDeque<>(delay.inputs());
        while (!waiting.isEmpty()) {
            Expr next = waiting.pop();
            if (seen.add(next)) {
                Cell owner = byKey.get(Cell.ownerOf(next.term()));
                if (owner != null && owner.key().equals(delay.key())) {
                    return true;
                }
                waiting.addAll(owner == null ? next.operands() : owner.inputs());
            }
        }
        return false;
    }
}
