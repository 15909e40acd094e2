package io.embercast.graph.memory;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Cell;
import io.embercast.graph.plan.Fingerprint;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** The state of all of a plan's cells, at the end of one step. A step allocates nothing. Not thread-safe. */
public final class Memory {
    private static final int HEADER_BYTES = 3 * Long.BYTES + Integer.BYTES;

    /** How a cell is known again after an edit: by its type and size, and by its place, its formulas or both. */
    private record Likeness(long shape, long place, long form) {}

    private record Saved(Likeness likeness, FloatBuffer numbers) {}

    /** A rename keeps the formulas, and a changed number keeps the place. */
    private static final List<UnaryOperator<Likeness>> MATCHES =
            List.of(it -> it, it -> new Likeness(it.shape, 0, it.form), it -> new Likeness(it.shape, it.place, 0));

    private final Tape tape = new Tape();
    private final Store[] stores;
    private final DelayStore[] loops;
    private final Map<Store, Likeness> likenesses = new LinkedHashMap<>();
    private final Map<Tape, Wiring> wirings = new WeakHashMap<>();
    private boolean hasNewCells = true;

    /** @param cells each after those that it reads, but for the delays in loops */
    public Memory(List<Cell> cells) {
        stores = cells.stream()
                .sorted(Comparator.comparing(Memory::isInLoop))
                .map(cell -> cell instanceof Cell.Delay delay
                        ? new DelayStore(delay, tape)
                        : new FilterStore((Cell.Filter) cell, tape))
                .toArray(Store[]::new);
        loops = Arrays.stream(stores)
                .filter(store -> isInLoop(store.cell))
                .map(DelayStore.class::cast)
                .toArray(DelayStore[]::new);
        ToLongFunction<Cell> forms = Fingerprint.ofForms();
        for (Store store : stores) {
            Cell cell = store.cell;
            long shape = Fingerprint.of(cell.type() + cell.width());
            likenesses.put(store, new Likeness(shape, Fingerprint.of(cell.key()), forms.applyAsLong(cell)));
        }
    }

    private static boolean isInLoop(Cell cell) {
        return cell instanceof Cell.Delay delay && delay.isInLoop();
    }

    public boolean isEmpty() {
        return stores.length == 0;
    }

    /** Where the time and the other signals are set before a step. */
    public Tape tape() {
        return tape;
    }

    /** Takes the step of this number. Memory starts at step 0, however long particles were warmed before it. */
    public void step(long step) {
        if (step <= 0) {
            forget();
        }
        for (DelayStore loop : loops) {
            loop.give();
        }
        for (Store store : stores) {
            store.step(step >= 0);
        }
        hasNewCells = false;
    }

    /** Whether {@link #startNewCells()} is due. */
    public boolean hasNewCells() {
        return hasNewCells;
    }

    /** Gives the cells that an edit has added their first values, so that a paused picture shows them. */
    public void startNewCells() {
        for (DelayStore loop : loops) {
            if (loop.isStarted) {
                loop.publish();
            } else {
                loop.give();
            }
        }
        for (Store store : stores) {
            if (store.isStarted) {
                // Later cells may share the instructions of this one.
                store.compute();
                store.publish();
            } else {
                store.step(true);
            }
        }
        hasNewCells = false;
    }

    /** Sets the cells' signals on a tape that reads them. */
    public void showOn(Tape other) {
        Wiring wiring = wirings.get(other);
        if (wiring == null || !wiring.fits(other)) {
            wiring = new Wiring(stores, other);
            wirings.put(other, wiring);
        }
        wiring.showOn(other);
    }

    public void forget() {
        for (Store store : stores) {
            store.forget();
        }
        hasNewCells = true;
    }

    public ByteBuffer save() {
        List<Store> started = Arrays.stream(stores).filter(it -> it.isStarted).toList();
        ByteBuffer bytes = ByteBuffer.allocate(started.stream()
                .mapToInt(it -> HEADER_BYTES + Float.BYTES * it.savedFloats())
                .sum());
        for (Store store : started) {
            Likeness likeness = requireNonNull(likenesses.get(store));
            bytes.putLong(likeness.shape).putLong(likeness.place).putLong(likeness.form);
            store.save(bytes.putInt(store.savedFloats()).asFloatBuffer());
            bytes.position(bytes.position() + Float.BYTES * store.savedFloats());
        }
        return bytes.flip();
    }

    /** Takes over what was saved, under this plan or before an edit. A cell that is not there starts afresh. */
    public void restore(ByteBuffer saved) {
        forget();
        List<Saved> left = new ArrayList<>();
        for (ByteBuffer bytes = saved.slice(); bytes.hasRemaining(); ) {
            Likeness likeness = new Likeness(bytes.getLong(), bytes.getLong(), bytes.getLong());
            int floats = bytes.getInt();
            left.add(new Saved(likeness, bytes.asFloatBuffer().limit(floats)));
            bytes.position(bytes.position() + Float.BYTES * floats);
        }
        for (UnaryOperator<Likeness> match : MATCHES) {
            Map<Likeness, Deque<Saved>> offers = new LinkedHashMap<>();
            left.forEach(it -> offers.computeIfAbsent(match.apply(it.likeness), unused -> new ArrayDeque<>())
                    .add(it));
            likenesses.forEach((store, likeness) -> {
                Deque<Saved> alike = offers.get(match.apply(likeness));
                if (!store.isStarted && alike != null && !alike.isEmpty()) {
                    store.restore(alike.remove().numbers);
                }
            });
            left = offers.values().stream().flatMap(Deque::stream).toList();
        }
    }
}
