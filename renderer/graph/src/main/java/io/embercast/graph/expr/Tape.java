package io.embercast.graph.expr;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates expressions on the CPU, as a flat list of scalar instructions over 32-bit registers. What does not change
 * from step to step is computed once, when it is added. A run that reads no text allocates nothing.
 * Not thread-safe.
 */
public final class Tape {
    private record Instruction(Op op, int a, int b, int c) {}

    /** A number that follows from texts. It is put in its register just before the instruction at {@code position}. */
    private record OfText(int position, int register, DoubleSupplier measure) {}

    private final Map<Expr, int[]> registersOf = new HashMap<>();
    private final Map<Object, Integer> registerByContent = new HashMap<>();
    private final List<OfText> ofTexts = new ArrayList<>();
    private final BitSet changing = new BitSet();

    /** The registers that follow from knobs and do not change with time, and what fills each of them, in order. */
    private final BitSet turning = new BitSet();

    private final List<Runnable> afterTurn = new ArrayList<>();
    private boolean followsKnobs;
    private Op[] ops = new Op[16];
    private int[] places = new int[4 * ops.length];
    private int length;
    private int[] registers = new int[64];
    private int registerCount;

    /** A tape that bakes no {@link Knob}. Its owner calls {@link #readKnobs()} when one has turned, and keeps no value. */
    public static Tape followingKnobs() {
        Tape tape = new Tape();
        tape.followsKnobs = true;
        return tape;
    }

    /** Takes in the present values of knobs. What also depends on signals follows with the next run. */
    public void readKnobs() {
        afterTurn.forEach(Runnable::run);
    }

    /** The components of an expression that does not change with time. */
    public static float[] evaluate(Expr expr) {
        return new Tape().add(expr).toArray();
    }

    /** Adds an expression. Its slot holds the value for the signals as they are now, and after each run. */
    public Slot add(Expr expr) {
        if (expr.rate().isOnGpu()) {
            throw new IllegalArgumentException("A value of rate " + expr.rate() + " cannot be computed on the CPU");
        }
        return new Slot(Walk.compute(expr, registersOf, part -> false, this::lower));
    }

    /** Adds expressions, with one slot for all of their components in order. */
    public Slot addAll(List<Expr> parts) {
        return new Slot(parts.stream()
                .flatMapToInt(part -> Arrays.stream(add(part).components))
                .toArray());
    }

    TextExpr.Numbers numbersOf(List<Expr> numbers) {
        // Texts are worked out again only as time passes.
        numbers.forEach(number -> Term.Datum.allIn(number).forEach(Term.Datum::bits));
        Map<Expr, Slot> slots = new HashMap<>();
        numbers.forEach(number -> slots.put(number, add(number)));
        return number -> requireNonNull(slots.get(number)).toArray();
    }

    /** Sets a signal for the next run. One that was never set is 0. */
    public void set(Term.Signal signal, float value) {
        int register = registerOf(signal);
        if (register >= 0) {
            set(register, value);
        }
    }

    /** Where a signal is kept, for one who sets it often, or -1 if nothing reads it. */
    public int registerOf(Term.Signal signal) {
        Integer register = registerByContent.get(signal);
        return register == null ? -1 : register;
    }

    public void set(int register, float value) {
        registers[register] = Float.floatToRawIntBits(value);
    }

    public boolean reads(Term.Signal signal) {
        return registerByContent.containsKey(signal);
    }

    /** How many registers there are. While this stays the same, the tape reads the same signals. */
    public int size() {
        return registerCount;
    }

    /** Whether anything on the tape can change from one step to the next. */
    public boolean changes() {
        return !changing.isEmpty();
    }

    /** How many instructions there are. Those of an expression that is added next start here. */
    public int length() {
        return length;
    }

    public void run() {
        run(0, length());
    }

    /** Runs a stretch of the instructions. */
    public void run(int from, int to) {
        int next = from;
        for (int i = 0; i < ofTexts.size(); i++) {
            OfText text = ofTexts.get(i);
            if (text.position >= from && text.position < to) {
                Op.run(ops, places, next, text.position, registers);
                registers[text.register] = bitsOf(text.measure);
                next = text.position;
            }
        }
        Op.run(ops, places, next, to, registers);
    }

    private static int bitsOf(DoubleSupplier measure) {
        return Float.floatToRawIntBits((float) measure.getAsDouble());
    }

    private int[] lower(Expr expr) {
        Term term = expr.term();
        List<int[]> operands = expr.operands().stream()
                .map(it -> requireNonNull(registersOf.get(it)))
                .toList();
        if (term instanceof Term.Primitive primitive) {
            return IntStream.range(0, expr.width())
                    .map(component -> emit(primitive.op(), operands, component))
                    .toArray();
        }
        if (term instanceof Term.Construct) {
            return operands.stream().flatMapToInt(Arrays::stream).toArray();
        }
        if (term instanceof Term.Pick pick) {
            return pick.components().stream().mapToInt(i -> operands.get(0)[i]).toArray();
        }
        if (term instanceof Term.OfText text) {
            TextExpr.Numbers now = numbersOf(expr.operands());
            boolean changes = operands.stream().flatMapToInt(Arrays::stream).anyMatch(changing::get);
            return new int[] {measure(() -> text.measure.applyAsDouble(now), changes)};
        }
        if (term instanceof Term.Datum datum) {
            return new int[] {followsKnobs && datum.isTurnable() ? follow(datum) : allocate(datum.bits())};
        }
        int bits = term instanceof Term.Fixed fixed ? fixed.bits() : 0;
        int register = registerByContent.computeIfAbsent(term, unused -> allocate(bits));
        changing.set(register, term instanceof Term.Signal);
        return new int[] {register};
    }

    private int follow(Term.Datum datum) {
        int register = allocate(datum.bitsForNow());
        turning.set(register);
        afterTurn.add(() -> registers[register] = datum.bitsForNow());
        return register;
    }

    private int emit(Op op, List<int[]> operands, int component) {
        int[] from = new int[3];
        for (int i = 0; i < from.length; i++) {
            int[] operand = operands.get(Math.min(i, operands.size() - 1));
            from[i] = operand[operand.length == 1 ? 0 : component];
        }
        Instruction instruction = new Instruction(op, from[0], from[1], from[2]);
        return registerByContent.computeIfAbsent(
                instruction, unused -> schedule(instruction, Arrays.stream(from).anyMatch(changing::get)));
    }

    /** An instruction that copies the number follows it, so that it lies in its expression's stretch of the tape. */
    private int measure(DoubleSupplier measure, boolean changes) {
        int register = allocate(bitsOf(measure));
        if (changes) {
            ofTexts.add(new OfText(length, register, measure));
        }
        return schedule(new Instruction(Op.MAX, register, register, register), changes);
    }

    /** Runs an instruction, and keeps it only if its result can change. */
    private int schedule(Instruction instruction, boolean changes) {
        if (length == ops.length) {
            ops = Arrays.copyOf(ops, 2 * length);
            places = Arrays.copyOf(places, 4 * ops.length);
        }
        int target = allocate(0);
        ops[length] = instruction.op;
        System.arraycopy(new int[] {instruction.a, instruction.b, instruction.c, target}, 0, places, 4 * length, 4);
        Op.run(ops, places, length, length + 1, registers);
        if (changes) {
            changing.set(target);
            length++;
        } else if (turning.get(instruction.a) || turning.get(instruction.b) || turning.get(instruction.c)) {
            Op[] op = {instruction.op};
            int[] place = Arrays.copyOfRange(places, 4 * length, 4 * length + 4);
            turning.set(target);
            afterTurn.add(() -> Op.run(op, place, 0, 1, registers));
        }
        return target;
    }

    private int allocate(int bits) {
        if (registerCount == registers.length) {
            registers = Arrays.copyOf(registers, 2 * registerCount);
        }
        registers[registerCount] = bits;
        return registerCount++;
    }

    /** Where an expression's present value is read. */
    public final class Slot {
        private final int[] components;
        private float @Nullable [] lent;

        private Slot(int[] components) {
            this.components = components;
        }

        public int width() {
            return components.length;
        }

        public int bits(int component) {
            return registers[components[component]];
        }

        public float get(int component) {
            return Float.intBitsToFloat(bits(component));
        }

        public float get() {
            return get(0);
        }

        /** Sets the signal that this is the slot of. */
        public void set(float value) {
            registers[components[0]] = Float.floatToRawIntBits(value);
        }

        /** Sets the signals that this is the slot of. */
        public void set(float[] values) {
            for (int i = 0; i < components.length; i++) {
                registers[components[i]] = Float.floatToRawIntBits(values[i]);
            }
        }

        public boolean isFinite() {
            for (int i = 0; i < components.length; i++) {
                if (!Float.isFinite(get(i))) {
                    return false;
                }
            }
            return true;
        }

        public boolean isTrue() {
            return get() != 0;
        }

        public float[] toArray() {
            return into(new float[components.length]);
        }

        /** The same in an array that the next call overwrites. */
        public float[] peek() {
            lent = into(lent == null ? new float[components.length] : lent);
            return lent;
        }

        private float[] into(float[] values) {
            for (int i = 0; i < values.length; i++) {
                values[i] = get(i);
            }
            return values;
        }
    }
}
