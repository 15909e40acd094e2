package io.embercast.graph.glsl;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Walk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the statements that compute expressions within one GLSL block. Whatever the CPU can compute becomes a uniform,
 * so the text depends on the graph's structure alone and holds none of the user's numbers or names.
 */
public final class GlslWriter {
    private final ShaderInputs inputs;
    private final @Nullable Varyings varyings;
    private final Map<Expr, String> names = new HashMap<>();
    private final Map<String, String> namesByText = new HashMap<>();
    private final StringBuilder code = new StringBuilder();

    public GlslWriter(ShaderInputs inputs) {
        this.inputs = inputs;
        this.varyings = null;
    }

    /** A writer for a fragment shader, which leaves what is the same for a whole particle to the vertex shader. */
    public GlslWriter(ShaderInputs inputs, Varyings varyings) {
        this.inputs = inputs;
        this.varyings = varyings;
    }

    /** Writes {@code target = value;}, where the target may be a declaration. */
    public GlslWriter assign(String target, Expr value) {
        String name = nameOf(value);
        code.append(target).append(" = ").append(name).append(";\n");
        return this;
    }

    /** Writes the raw bits of four scalars to a {@code uvec4}. */
    public GlslWriter assignWords(String target, List<Expr> scalars) {
        String words = scalars.stream()
                .map(it -> it.type() == Type.BITS ? nameOf(it) : "floatBitsToUint(" + nameOf(it) + ")")
                .collect(Collectors.joining(", "));
        code.append(target).append(" = uvec4(").append(words).append(");\n");
        return this;
    }

    public String code() {
        return code.toString();
    }

    private String nameOf(Expr expr) {
        return Walk.compute(expr, names, this::comesFromOutside, this::write);
    }

    private boolean comesFromOutside(Expr expr) {
        return !expr.rate().isOnGpu() || (varyings != null && isCarried(expr));
    }

    private static boolean isCarried(Expr expr) {
        return expr.rate() == Rate.PARTICLE || Varyings.isPerVertex(expr);
    }

    private String write(Expr expr) {
        if (expr.rate() == Rate.FIXED) {
            return literal(expr);
        }
        if (!expr.rate().isOnGpu()) {
            return declare(expr.type(), inputs.read(expr));
        }
        if (varyings != null && isCarried(expr)) {
            return varyings.read(expr);
        }
        Term term = expr.term();
        if (term instanceof Term.Variable variable) {
            return variable.glslName();
        }
        if (term instanceof Term.Pick pick) {
            Expr whole = expr.operands().get(0);
            return declare(
                    expr.type(),
                    construct(expr.type(), pick.components().stream().map(i -> component(whole, i))));
        }
        if (term instanceof Term.Primitive primitive) {
            return declare(expr.type(), primitive(primitive.op(), expr));
        }
        Stream<String> operands = expr.operands().stream().map(this::written);
        if (term instanceof Term.Builtin builtin && !Varyings.isPerVertex(expr)) {
            return declare(expr.type(), operands.collect(Collectors.joining(", ", builtin.function() + "(", ")")));
        }
        if (term instanceof Term.Lookup lookup) {
            String function = inputs.prefixOf(lookup.resource()) + lookup.function();
            return declare(expr.type(), operands.collect(Collectors.joining(", ", function + "(", ")")));
        }
        return expr.operands().size() == 1
                ? written(expr.operands().get(0))
                : declare(expr.type(), construct(expr.type(), operands));
    }

    private String primitive(Op op, Expr expr) {
        if (op.shape() == Op.Shape.VECTOR) {
            // GLSL has min(vec3, float) but no min(float, vec3).
            return fill(
                    op,
                    expr,
                    operand -> operand.width() == expr.width()
                            ? written(operand)
                            : expr.type().glsl() + "(" + written(operand) + ")");
        }
        return construct(
                expr.type(),
                IntStream.range(0, expr.width()).mapToObj(i -> fill(op, expr, operand -> component(operand, i))));
    }

    private static String fill(Op op, Expr expr, Function<Expr, String> operandText) {
        String text = op.glsl();
        for (int i = 0; i < expr.operands().size(); i++) {
            text = text.replace("$" + i, operandText.apply(expr.operands().get(i)));
        }
        return text;
    }

    private String component(Expr whole, int index) {
        if (whole.type() == Type.MAT4) {
            return written(whole) + "[" + index / 4 + "][" + index % 4 + "]";
        }
        return whole.width() == 1 ? written(whole) : written(whole) + "." + "xyzw".charAt(index);
    }

    private String written(Expr operand) {
        return requireNonNull(names.get(operand));
    }

    private String declare(Type type, String text) {
        return namesByText.computeIfAbsent(text, unused -> {
            String name = "t" + namesByText.size();
            code.append(type.glsl())
                    .append(' ')
                    .append(name)
                    .append(" = ")
                    .append(text)
                    .append(";\n");
            return name;
        });
    }

    private static String construct(Type type, Stream<String> parts) {
        String list = parts.collect(Collectors.joining(", "));
        return type.width() == 1 ? list : type.glsl() + "(" + list + ")";
    }

    /** GLSL for a value of rate {@link Rate#FIXED}. */
    public static String literal(Expr expr) {
        Tape.Slot value = new Tape().add(expr);
        if (expr.type() == Type.BITS) {
            return Integer.toUnsignedString(value.bits(0)) + "u";
        }
        return construct(expr.type(), IntStream.range(0, expr.width()).mapToObj(i -> number(value.get(i))));
    }

    private static String number(float value) {
        int bits = Float.floatToRawIntBits(value);
        if (!Float.isFinite(value)) {
            return "uintBitsToFloat(" + Integer.toUnsignedString(bits) + "u)";
        }
        return bits < 0 ? "(" + value + ")" : Float.toString(value);
    }
}
