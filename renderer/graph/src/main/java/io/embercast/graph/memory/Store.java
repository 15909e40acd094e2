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
    private final Term.Signal[] nowSignals;
    private final Term.Signal[] beforeSignals;
    private final Tape.Slot[] nowSlots;
    private final Tape.Slot[] beforeSlots;
    private final Tape.Slot startedSlot;
    private final int from;
    private final int to;
    private final Tape.Slot[] inputs;

    Store(Cell cell, List<Expr> taken, Tape tape) {
        this.cell = cell;
        this.tape = tape;
        now = new float[cell.width()];
        before = new float[cell.width()];
        nowSignals = signals(i -> Cell.now(cell.key(), i), now.length);
        beforeSignals = signals(i -> Cell.before(cell.key(), i), now.length);
        nowSlots = slots(nowSignals, tape);
        beforeSlots = slots(beforeSignals, tape);
        startedSlot = tape.add(Expr.signal(Cell.started(cell.key()), Type.BOOL));
        from = tape.length();
        inputs = taken.stream()
                .flatMap(part -> IntStream.range(0, part.width()).mapToObj(part::pick))
                .map(tape::add)
                .toArray(Tape.Slot[]::new);
        to = tape.length();
    }

    private static Term.Signal[] signals(IntFunction<Term.Signal> signal, int count) {
        return IntStream.range(0, count).mapToObj(signal).toArray(Term.Signal[]::new);
    }

    private static Tape.Slot[] slots(Term.Signal[] signals, Tape tape) {
        return Arrays.stream(signals)
                .map(signal -> tape.add(Expr.signal(signal, Type.FLOAT)))
                .toArray(Tape.Slot[]::new);
    }

    /** Takes a step, after the cells that it reads have taken theirs. */
    abstract void step(boolean mayFire);

    /** Computes the inputs, and says whether all are finite. */
    final boolean compute() {
        startedSlot.set(isStarted ? 1 : 0);
        for (int i = 0; i < before.length; i++) {
            beforeSlots[i].set(before[i]);
        }
        tape.run(from, to);
        for (Tape.Slot input : inputs) {
            if (!Float.isFinite(input.get())) {
                return false;
            }
        }
        return true;
    }

    final float input(int index) {
        return inputs[index].get();
    }

    /** Hands the present numbers to the cells that follow. */
    final void publish() {
        for (int i = 0; i < now.length; i++) {
            nowSlots[i].set(now[i]);
        }
    }

    final void showOn(Tape other) {
        for (int i = 0; i < now.length; i++) {
            other.set(nowSignals[i], now[i]);
            other.set(beforeSignals[i], before[i]);
        }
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
