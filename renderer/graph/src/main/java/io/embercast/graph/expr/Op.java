package io.embercast.graph.expr;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The primitives. Each works component by component and is the only thing written twice, once for the CPU and once in
 * GLSL. Every node is composed from them. Functions whose names start with {@code ec} are in {@code primitives.glsl}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
public enum Op {
    ADD("$0 + $1", binary((a, b) -> a + b)),
    SUBTRACT("$0 - $1", binary((a, b) -> a - b)),
    MULTIPLY("$0 * $1", binary((a, b) -> a * b)),
    DIVIDE("$0 / $1", binary((a, b) -> a / b)),
    NEGATE("-$0", unary(x -> -x)),
    // GLSL leaves the minimum of a NaN open; GPUs give the other operand.
    MIN("min($0, $1)", binary((a, b) -> b < a || Double.isNaN(a) ? b : a)),
    MAX("max($0, $1)", binary((a, b) -> b > a || Double.isNaN(a) ? b : a)),
    ABS("abs($0)", unary(Math::abs)),
    SIGN("sign($0)", unary(Math::signum)),
    FLOOR("floor($0)", unary(Math::floor)),
    ROUND_EVEN("roundEven($0)", unary(Math::rint)),
    SQRT("sqrt($0)", unary(Math::sqrt)),
    EXP("exp($0)", unary(StrictMath::exp)),
    LOG("log($0)", unary(StrictMath::log)),
    SIN("sin($0)", unary(StrictMath::sin)),
    COS("cos($0)", unary(StrictMath::cos)),
    ASIN("asin($0)", unary(StrictMath::asin)),
    ACOS("acos($0)", unary(StrictMath::acos)),
    POW("ecPow($0, $1)", Shape.SCALAR, binary(StrictMath::pow)),
    ATAN("ecAtan($0, $1)", Shape.SCALAR, binary((y, x) -> x == 0 && y == 0 ? 0 : StrictMath.atan2(y, x))),
    LESS("float($0 < $1)", Shape.TEST, binary((a, b) -> a < b ? 1 : 0)),
    LESS_EQUAL("float($0 <= $1)", Shape.TEST, binary((a, b) -> a <= b ? 1 : 0)),
    EQUAL("float($0 == $1)", Shape.TEST, binary((a, b) -> a == b ? 1 : 0)),
    IS_NAN("float(isnan($0))", Shape.TEST, unary(x -> Double.isNaN(x) ? 1 : 0)),
    /** Unlike a blend, it keeps a NaN on the side not taken out of the result. */
    SELECT("($0 != 0.0 ? $1 : $2)", Shape.SCALAR, (test, yes, no) -> Float.intBitsToFloat(test) != 0 ? yes : no),

    /** A whole number's bits, to be hashed. */
    BITS_OF("uint(int($0))", Shape.TO_BITS, (x, unusedB, unusedC) -> (int) Float.intBitsToFloat(x)),
    HASH("ecHash($0 ^ $1)", Shape.TO_BITS, (a, b, unused) -> Hashes.mix(a, b)),
    /** The top 24 bits of a hash, as a float from 0 up to 1. */
    UNIT("(float($0 >> 8) / 16777216.0)", Shape.SCALAR, (x, unusedB, unusedC) -> bits((x >>> 8) / 16777216.0));

    /** How an operation's GLSL takes vectors, and what it gives. */
    public enum Shape {
        /** The GLSL takes whole vectors. */
        VECTOR,
        /** The GLSL is written out once for each component. */
        SCALAR,
        /** As SCALAR, and gives true or false. */
        TEST,
        /** As SCALAR, and gives bits. */
        TO_BITS
    }

    /** Works on the raw bits of up to three registers. */
    interface Arithmetic {
        int apply(int a, int b, int c);
    }

    private final String glsl;
    private final Shape shape;
    private final Arithmetic arithmetic;

    Op(String glsl, Arithmetic arithmetic) {
        this(glsl, Shape.VECTOR, arithmetic);
    }

    Op(String glsl, Shape shape, Arithmetic arithmetic) {
        this.glsl = glsl;
        this.shape = shape;
        this.arithmetic = arithmetic;
    }

    /** GLSL with {@code $0}, {@code $1} and {@code $2} for the operands. */
    public String glsl() {
        return glsl;
    }

    public Shape shape() {
        return shape;
    }

    int apply(int a, int b, int c) {
        // The commonest are written out, since a call that can go to any lambda costs more than they do.
        float x = Float.intBitsToFloat(a);
        float y = Float.intBitsToFloat(b);
        if (this == ADD) {
            return Float.floatToRawIntBits(x + y);
        }
        if (this == SUBTRACT) {
            return Float.floatToRawIntBits(x - y);
        }
        if (this == MULTIPLY) {
            return Float.floatToRawIntBits(x * y);
        }
        return this == SELECT ? (x != 0 ? b : c) : arithmetic.apply(a, b, c);
    }

    private static Arithmetic unary(DoubleUnaryOperator function) {
        return (x, unusedB, unusedC) -> bits(function.applyAsDouble(Float.intBitsToFloat(x)));
    }

    private static Arithmetic binary(DoubleBinaryOperator function) {
        return (a, b, unused) -> bits(function.applyAsDouble(Float.intBitsToFloat(a), Float.intBitsToFloat(b)));
    }

    private static int bits(double value) {
        return Float.floatToRawIntBits((float) value);
    }
}
