package io.embercast.graph.expr;

/**
 * The primitives. Each works component by component and is the only thing written twice, once for the CPU and once in
 * GLSL. Every node is composed from them. Functions whose names start with {@code ec} are in {@code primitives.glsl}.
 */
public enum Op {
    ADD("$0 + $1"),
    SUBTRACT("$0 - $1"),
    MULTIPLY("$0 * $1"),
    DIVIDE("ecDivide($0, $1)"),
    NEGATE("-$0"),
    MIN("min($0, $1)"),
    MAX("max($0, $1)"),
    ABS("abs($0)"),
    SIGN("sign($0)"),
    FLOOR("floor($0)"),
    ROUND_EVEN("roundEven($0)"),
    SQRT("sqrt($0)"),
    EXP("exp($0)"),
    LOG("log($0)"),
    SIN("sin($0)"),
    COS("cos($0)"),
    ASIN("asin($0)"),
    ACOS("acos($0)"),
    POW("ecPow($0, $1)", Shape.SCALAR),
    ATAN("ecAtan($0, $1)", Shape.SCALAR),
    LESS("float($0 < $1)", Shape.TEST),
    LESS_EQUAL("float($0 <= $1)", Shape.TEST),
    EQUAL("float($0 == $1)", Shape.TEST),
    IS_NAN("float(isnan($0))", Shape.TEST),
    /** Unlike a blend, it keeps a NaN on the side not taken out of the result. */
    SELECT("($0 != 0.0 ? $1 : $2)", Shape.SCALAR),
    /** A whole number's bits, to be hashed. */
    BITS_OF("uint(int($0))", Shape.TO_BITS),
    HASH("ecHash($0 ^ $1)", Shape.TO_BITS),
    /** The top 24 bits of a hash, as a float from 0 up to 1. */
    UNIT("(float($0 >> 8) / 16777216.0)", Shape.SCALAR);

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

    private final String glsl;
    private final Shape shape;

    Op(String glsl) {
        this(glsl, Shape.VECTOR);
    }

    Op(String glsl, Shape shape) {
        this.glsl = glsl;
        this.shape = shape;
    }

    /** GLSL with {@code $0}, {@code $1} and {@code $2} for the operands. */
    public String glsl() {
        return glsl;
    }

    public Shape shape() {
        return shape;
    }

    /**
     * Runs a stretch of instructions over registers that hold raw bits. The loop and the switch share a method because
     * the switch is too large for the JIT to inline, and a call costs more than most of its cases.
     *
     * @param places for each instruction, the registers of its three operands and of its result
     */
    static void run(Op[] ops, int[] places, int from, int to, int[] registers) {
        for (int i = from; i < to; i++) {
            int a = registers[places[4 * i]];
            int b = registers[places[4 * i + 1]];
            float x = Float.intBitsToFloat(a);
            float y = Float.intBitsToFloat(b);
            registers[places[4 * i + 3]] = switch (ops[i]) {
                case ADD -> bits(x + y);
                case SUBTRACT -> bits(x - y);
                case MULTIPLY -> bits(x * y);
                case DIVIDE -> bits(x / y);
                case NEGATE -> bits(-x);
                // GLSL leaves the minimum of a NaN open; GPUs give the other operand.
                case MIN -> y < x || Float.isNaN(x) ? b : a;
                case MAX -> y > x || Float.isNaN(x) ? b : a;
                case ABS -> bits(Math.abs(x));
                case SIGN -> bits(Math.signum(x));
                case FLOOR -> bits((float) Math.floor(x));
                case ROUND_EVEN -> bits((float) Math.rint(x));
                case SQRT -> bits((float) Math.sqrt(x));
                case EXP -> bits((float) StrictMath.exp(x));
                case LOG -> bits((float) StrictMath.log(x));
                case SIN -> bits((float) StrictMath.sin(x));
                case COS -> bits((float) StrictMath.cos(x));
                case ASIN -> bits((float) StrictMath.asin(x));
                case ACOS -> bits((float) StrictMath.acos(x));
                case POW -> bits((float) StrictMath.pow(x, y));
                case ATAN -> bits(x == 0 && y == 0 ? 0 : (float) StrictMath.atan2(x, y));
                case LESS -> truth(x < y);
                case LESS_EQUAL -> truth(x <= y);
                case EQUAL -> truth(x == y);
                case IS_NAN -> truth(Float.isNaN(x));
                case SELECT -> x != 0 ? b : registers[places[4 * i + 2]];
                case BITS_OF -> (int) x;
                case HASH -> Hashes.mix(a, b);
                case UNIT -> bits((a >>> 8) / 16777216f);
            };
        }
    }

    private static int truth(boolean isTrue) {
        return isTrue ? bits(1) : 0;
    }

    private static int bits(float value) {
        return Float.floatToRawIntBits(value);
    }
}
