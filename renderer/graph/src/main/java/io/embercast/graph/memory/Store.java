package io.embercast.graph.memory;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Cell;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The numbers of one cell, and the stretch of the tape that computes what it takes in. */
abstract class Store {
    final Cell cell;
    final float[] now;
    final float[] before;
    boolean isStarted;

    private final Tape tape;
    private final Tape.Slot nowSlot;
    private final Tape.Slot beforeSlot;
    private final Tape.Slot startedSlot;
    private final int from;
    private final int to;
    private final Tape.Slot inputs;

    Store(Cell cell, List<Expr> taken, Tape tape) {
        this.cell = cell;
        this.tape = tape;
        now = new float[cell.width()];
        before = new float[cell.width()];
        nowSlot = slotOf(i -> Cell.now(cell.key(), i));
        beforeSlot = slotOf(i -> Cell.before(cell.key(), i));
        startedSlot = tape.add(Expr.signal(Cell.started(cell.key()), Type.BOOL));
        from = tape.length();
        inputs = tape.addAll(taken);
        to = tape.length();
    }

    private Tape.Slot slotOf(IntFunction<Term.Signal> signal) {
        return tape.addAll(IntStream.range(0, now.length)
                .mapToObj(i -> Expr.signal(signal.apply(i), Type.FLOAT))
                .toList());
    }

    /** Takes a step, after the cells that it reads have taken theirs. */
    abstract void step(boolean mayFire);

    /** Computes the inputs, and says whether all are finite. */
    final boolean compute() {
        startedSlot.set(isStarted ? 1 : 0);
        beforeSlot.set(before);
        tape.run(from, to);
        return inputs.isFinite();
    }

    final float input(int index) {
        return inputs.get(index);
    }

    /** Hands the present numbers to the cells that follow. */
    final void publish() {
        nowSlot.set(now);
    }

    void forget() {
        isStarted = false;
        Arrays.fill(now, 0);
        Arrays.fill(before, 0);
    }

    int savedFloats() {
        return 2 * now.length;
    }

    void save(FloatBuffer saved) {
        saved.put(now).put(before);
    }

    void restore(FloatBuffer saved) {
        saved.get(now).get(before);
        isStarted = true;
    }
}
