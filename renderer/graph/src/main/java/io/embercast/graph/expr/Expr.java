package io.embercast.graph.expr;

import io.embercast.graph.problems.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** An immutable, typed expression. Operands may be shared, so an expression is a graph and not a tree. */
public final class Expr {
    public static final Expr ZERO = fixed(0);
    public static final Expr ONE = fixed(1);
    public static final Expr FALSE = ZERO.as(Type.BOOL);
    public static final Expr TRUE = ONE.as(Type.BOOL);

    private final Term term;
    private final Type type;
    private final Rate rate;
    private final List<Expr> operands;

    private Expr(Term term, Type type, Rate slowest, List<Expr> operands) {
        this.term = term;
        this.type = type;
        this.operands = operands;
        Rate fastest = slowest;
        for (Expr operand : operands) {
            fastest = operand.rate.isFasterThan(fastest) ? operand.rate : fastest;
        }
        this.rate = fastest;
    }

    /** A number or vector that is part of a definition. */
    public static Expr fixed(double... components) {
        return numbers(components, bits -> new Expr(new Term.Fixed(bits), Type.FLOAT, Rate.FIXED, List.of()));
    }

    /** A user's number or vector, which reaches shaders as a uniform. */
    public static Expr datum(double... components) {
        return numbers(components, bits -> new Expr(new Term.Datum(bits), Type.FLOAT, Rate.CONSTANT, List.of()));
    }

    private static Expr numbers(double[] components, IntFunction<Expr> scalar) {
        Expr[] parts = new Expr[components.length];
        Arrays.setAll(parts, i -> scalar.apply(Float.floatToRawIntBits((float) components[i])));
        return parts.length == 1 ? parts[0] : join(parts);
    }

    public static Expr fixedBits(int bits) {
        return new Expr(new Term.Fixed(bits), Type.BITS, Rate.FIXED, List.of());
    }

    public static Expr datumBits(int bits) {
        return new Expr(new Term.Datum(bits), Type.BITS, Rate.CONSTANT, List.of());
    }

    public static Expr signal(Term.Signal signal, Type scalarType) {
        return new Expr(signal, scalarType, Rate.STEP, List.of());
    }

    public static Expr variable(String glslName, Type type, Rate rate) {
        return new Expr(new Term.Variable(glslName), type, rate, List.of());
    }

    public static Expr lookup(Resource resource, String function, Type type, Expr... arguments) {
        return new Expr(new Term.Lookup(resource, function), type, Rate.PARTICLE, List.of(arguments));
    }

    public static Expr builtin(String function, Type type, Expr... arguments) {
        return new Expr(new Term.Builtin(function), type, Rate.PIXEL, List.of(arguments));
    }

    static Expr ofText(Term.OfText term, List<Expr> numbers) {
        return new Expr(term, Type.FLOAT, Rate.CONSTANT, numbers);
    }

    /** A vector or matrix of all the parts' components. */
    public static Expr join(Expr... parts) {
        int width = Arrays.stream(parts).mapToInt(Expr::width).sum();
        return new Expr(new Term.Construct(), Type.ofWidth(width), Rate.FIXED, List.of(parts));
    }

    /** Applies a primitive to each component. A single number goes with a vector of any size. */
    public static Expr apply(Op op, Expr... operands) {
        Expr widest = operands[0];
        for (Expr operand : operands) {
            if (operand.type == Type.MAT4 || operand.type == Type.EVENT) {
                throw Fault.type("expected a number or a vector, but found " + operand.type + ".");
            }
            if (operand.width() > 1 && widest.width() > 1 && operand.width() != widest.width()) {
                throw Fault.type("cannot combine " + widest.type + " with " + operand.type + ".");
            }
            widest = operand.width() > widest.width() ? operand : widest;
        }
        Type type = Type.ofWidth(widest.width());
        if (op.shape() == Op.Shape.TO_BITS) {
            type = Type.BITS;
        } else if (op.shape() == Op.Shape.TEST && type == Type.FLOAT) {
            type = Type.BOOL;
        }
        return new Expr(new Term.Primitive(op), type, Rate.FIXED, List.of(operands));
    }

    public Term term() {
        return term;
    }

    public Type type() {
        return type;
    }

    public Rate rate() {
        return rate;
    }

    public List<Expr> operands() {
        return operands;
    }

    public int width() {
        return type.width();
    }

    /** The same components under another type of the same width. */
    public Expr as(Type other) {
        return new Expr(new Term.Construct(), other, Rate.FIXED, List.of(this));
    }

    public Expr pick(int... components) {
        Term pick = new Term.Pick(Arrays.stream(components).boxed().toList());
        return new Expr(pick, Type.ofWidth(components.length), Rate.FIXED, List.of(this));
    }

    public Expr xyz() {
        return pick(0, 1, 2);
    }

    /** Repeats a single number to the given width. A vector stays as it is. */
    public Expr spread(int width) {
        return width() == 1 && width > 1 ? pick(new int[width]) : this;
    }

    public Expr apply(Op op) {
        return apply(op, this);
    }

    public Expr plus(Expr other) {
        return apply(Op.ADD, this, other);
    }

    public Expr minus(Expr other) {
        return apply(Op.SUBTRACT, this, other);
    }

    public Expr times(Expr other) {
        return apply(Op.MULTIPLY, this, other);
    }

    public Expr times(double factor) {
        return times(fixed(factor));
    }

    public Expr over(Expr divisor) {
        return apply(Op.DIVIDE, this, divisor);
    }

    public Expr min(Expr other) {
        return apply(Op.MIN, this, other);
    }

    public Expr max(Expr other) {
        return apply(Op.MAX, this, other);
    }

    public Expr isBelow(Expr other) {
        return apply(Op.LESS, this, other);
    }

    public Expr and(Expr other) {
        return times(other).as(Type.BOOL);
    }

    public Expr or(Expr other) {
        return max(other).as(Type.BOOL);
    }

    public Expr not() {
        return apply(Op.EQUAL, this, ZERO);
    }

    /** {@code this ? whenTrue : whenFalse}. */
    public Expr select(Expr whenTrue, Expr whenFalse) {
        if (whenTrue.type == Type.MAT4 && whenFalse.type == Type.MAT4) {
            return Matrices.ofColumns(i -> select(Matrices.column(whenTrue, i), Matrices.column(whenFalse, i)));
        }
        Expr chosen = apply(Op.SELECT, this, whenTrue, whenFalse);
        return whenTrue.type == Type.BOOL && whenFalse.type == Type.BOOL ? chosen.as(Type.BOOL) : chosen;
    }

    public Expr hash(Expr otherBits) {
        return apply(Op.HASH, this, otherBits);
    }
}
