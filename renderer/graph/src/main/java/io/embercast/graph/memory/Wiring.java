package io.embercast.graph.memory;

import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Cell;
import java.util.ArrayList;
import java.util.List;

/** The numbers of the cells that one tape reads, looked up once. It does not refer to the tape, which may be let go. */
final class Wiring {
    @SuppressWarnings("ArrayRecordComponent") // It shares the store's array, and is never compared.
    private record Wire(float[] numbers, int index, int register) {}

    private final Wire[] wires;
    private final int tapeSize;

    Wiring(Store[] stores, Tape tape) {
        List<Wire> all = new ArrayList<>();
        for (Store store : stores) {
            String key = store.cell.key();
            for (int i = 0; i < store.now.length; i++) {
                all.add(new Wire(store.now, i, tape.registerOf(Cell.now(key, i))));
                all.add(new Wire(store.before, i, tape.registerOf(Cell.before(key, i))));
            }
        }
        wires = all.stream().filter(wire -> wire.register >= 0).toArray(Wire[]::new);
        tapeSize = tape.size();
    }

    /** False once more has been added to the tape. */
    boolean fits(Tape tape) {
        return tape.size() == tapeSize;
    }

    void showOn(Tape tape) {
        for (Wire wire : wires) {
            tape.set(wire.register, wire.numbers[wire.index]);
        }
    }
}
