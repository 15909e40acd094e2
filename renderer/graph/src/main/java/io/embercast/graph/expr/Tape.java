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
    /** Without a primitive, {@code a} is an index into {@link #ofTexts}. */
    private record Instruction(@Nullable Op op, int a, int b, int c) {}

    private final Map<Expr, int[]> registersOf = new HashMap<>();
    private final Map<Object, Integer> registerByContent = new HashMap<>();
    private final List<Instruction> instructions = new ArrayList<>();
    private final List<DoubleSupplier> ofTexts = new ArrayList<>();
    private final BitSet changing = new BitSet();
    private int[] targets = new int[16];
    private int[] registers = new int[64];
    private int registerCount;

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

    TextExpr.Numbers numbersOf(List<Expr> numbers) {
        Map<Expr, Slot> slots = new HashMap<>();
        numbers.forEach(number -> slots.put(number, add(number)));
        return number -> requireNonNull(slots.get(number)).toArray();
    }

    /** Sets a signal for the next run. One that was never set is 0. */
    public void set(Term.Signal signal, float value) {
        Integer register = registerByContent.get(signal);
        if (register != null) {
            registers[register] = Float.floatToRawIntBits(value);
        }
    }

    public boolean reads(Term.Signal signal) {
        return registerByContent.containsKey(signal);
    }

    /** Whether anything on the tape can change from one step to the next. */
    public boolean changes() {
        return !changing.isEmpty();
    }

    /** How many instructions there are. Those of an expression that is added next start here. */
    public int length() {
        return instructions.size();
    }

    public void run() {
        run(0, length());
    }

    /** Runs a stretch of the instructions. */
    public void run(int from, int to) {
        for (int i = from; i < to; i++) {
            registers[targets[i]] = execute(instructions.get(i));
        }
    }

    private int execute(Instruction instruction) {
        if (instruction.op == null) {
            return Float.floatToRawIntBits((float) ofTexts.get(instruction.a).getAsDouble());
        }
        return instruction.op.apply(registers[instruction.a], registers[instruction.b], registers[instruction.c]);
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
            ofTexts.add(() -> text.measure.applyAsDouble(now));
            boolean changes = operands.stream().flatMapToInt(Arrays::stream).anyMatch(changing::get);
            return new int[] {schedule(new Instruction(null, ofTexts.size() - 1, 0, 0), changes)};
        }
        if (term instanceof Term.Datum datum) {
            return new int[] {allocate(datum.bits())};
        }
        int bits = term instanceof Term.Fixed fixed ? fixed.bits() : 0;
        int register = registerByContent.computeIfAbsent(term, unused -> allocate(bits));
        changing.set(register, term instanceof Term.Signal);
        return new int[] {register};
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

    private int schedule(Instruction instruction, boolean changes) {
        int target = allocate(execute(instruction));
        if (changes) {
            changing.set(target);
            if (instructions.size() == targets.length) {
                targets = Arrays.copyOf(targets, 2 * targets.length);
            }
            targets[instructions.size()] = target;
            instructions.add(instruction);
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

        public boolean isTrue() {
            return get() != 0;
        }

        public float[] toArray() {
            float[] values = new float[components.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = get(i);
            }
            return values;
        }
    }
}
