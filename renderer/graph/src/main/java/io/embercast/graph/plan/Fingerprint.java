package io.embercast.graph.plan;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Walk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** A 64-bit hash of everything that decides where particles are. An edit that keeps it needs no new simulation. */
public final class Fingerprint {
    private final Map<Expr, Long> ofExprs = new HashMap<>();
    private final Function<String, String> assetVersions;
    private boolean ignoresPlaces;
    private boolean followsKnobs;
    private long hash;

    /** The numbers that went into the hash, if it follows knobs, and their bits at the time. */
    private final Map<Term.Datum, Integer> numbers = new HashMap<>();

    private Fingerprint(Function<String, String> assetVersions) {
        this.assetVersions = assetVersions;
    }

    /**
     * The fingerprint of a plan, given text that changes with the content of each named asset.
     * It bakes no knob.
     */
    public static long ofSimulation(Plan plan, Function<String, String> assetVersions) {
        return printOfSimulation(plan, assetVersions).hash;
    }

    /** The same whenever it is asked, which is quick after the turn of a knob that the simulation does not read. */
    public static LongSupplier followingKnobs(Plan plan, Function<String, String> assetVersions) {
        return new LongSupplier() {
            private Fingerprint last = printOfSimulation(plan, assetVersions);

            @Override
            public long getAsLong() {
                last = last.hasTurned() ? printOfSimulation(plan, assetVersions) : last;
                return last.hash;
            }
        };
    }

    private boolean hasTurned() {
        return numbers.entrySet().stream().anyMatch(it -> it.getKey().bitsForNow() != it.getValue());
    }

    private static Fingerprint printOfSimulation(Plan plan, Function<String, String> assetVersions) {
        Fingerprint print = new Fingerprint(assetVersions);
        print.followsKnobs = true;
        print.add(plan.scene().stepsPerSecond());
        plan.systems().forEach(print::add);
        plan.cells().forEach(cell -> {
            print.add(cell.key());
            print.add(cell);
        });
        return print;
    }

    /** The same for an effect whose particles feel its picture, so that any edit may move them. */
    public static long ofAll(Plan plan, Function<String, String> assetVersions) {
        Fingerprint print = new Fingerprint(assetVersions);
        print.add(plan.scene().meaning().get());
        plan.scene().assets().forEach(asset -> print.add(assetVersions.apply(asset)));
        return print.hash;
    }

    /** Equal for expressions of the same form and numbers. */
    static long of(Expr expr) {
        Fingerprint print = new Fingerprint(asset -> "");
        print.add(expr);
        return print.hash;
    }

    static List<Long> ofEach(List<Expr> exprs) {
        return exprs.stream().map(Fingerprint::of).toList();
    }

    /** Equal for cells of the same formulas and numbers, wherever they and the cells that they read stand. */
    public static ToLongFunction<Cell> ofForms() {
        Fingerprint print = new Fingerprint(asset -> "");
        print.ignoresPlaces = true;
        return cell -> {
            print.hash = 0;
            print.add(cell);
            return print.hash;
        };
    }

    private void add(Cell cell) {
        add(cell instanceof Cell.Delay delay ? delay.steps() : -1);
        cell.inputs().forEach(this::add);
    }

    private void add(SystemPlan system) {
        add(system.node() + system.capacity());
        system.emitters().forEach((key, emitter) -> {
            add(key + emitter.getClass().getSimpleName());
            emitter.inputs().forEach(this::add);
            if (emitter instanceof Emitter.FromParticles listener) {
                add(listener.source() + listener.mark());
            }
        });
        for (Map<?, Expr> values : List.of(system.spawn(), system.update(), system.marks())) {
            values.forEach((key, value) -> {
                add(key.toString());
                add(value);
            });
        }
        system.handedOn().values().forEach(this::add);
        for (OutputPlan output : system.outputs()) {
            if (output.geometry() instanceof OutputPlan.Trail trail) {
                add(output.key() + trail.seconds() + " " + trail.segments());
            }
        }
    }

    private void add(Expr root) {
        add(Walk.compute(root, ofExprs, part -> false, part -> {
            long own = of(part.term());
            for (Expr operand : part.operands()) {
                own = mix(own, requireNonNull(ofExprs.get(operand)));
            }
            return own;
        }));
    }

    private long of(Term term) {
        if (term instanceof Term.Datum datum) {
            return mix(1, followsKnobs ? numbers.computeIfAbsent(datum, Term.Datum::bitsForNow) : datum.bits());
        }
        if (ignoresPlaces && !Cell.ownerOf(term).isEmpty()) {
            return 2;
        }
        return of(term
                + (term instanceof Term.Lookup lookup
                        ? lookup.resource().assets().stream().map(assetVersions).collect(Collectors.joining())
                        : ""));
    }

    private void add(String text) {
        add(of(text));
    }

    private void add(long value) {
        hash = mix(hash, value);
    }

    public static long of(String text) {
        long own = 0;
        for (int i = 0; i < text.length(); i++) {
            own = mix(own, text.charAt(i));
        }
        return own;
    }

    private static long mix(long state, long value) {
        long mixed = (Long.rotateLeft(state, 23) ^ value) * 0x9e3779b97f4a7c15L + 1;
        return mixed ^ (mixed >>> 29);
    }
}
