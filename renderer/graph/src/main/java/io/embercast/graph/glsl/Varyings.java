package io.embercast.graph.glsl;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The values that a vertex shader computes, for a whole particle or for each vertex, and hands to the fragment shader. */
public final class Varyings {
    /** The {@link Term.Builtin} whose operand is worked out for each vertex. */
    public static final String PER_VERTEX = "perVertex";

    private static final Pattern OF_PIXELS = Pattern.compile(
            "screen.*|viewSize|targetSize|model\\..*|isFront|mappedNormal|toLight|irradiance|unshadowed");

    private final Map<Expr, String> names = new LinkedHashMap<>();

    /** Whether a part of an expression has no value in a vertex shader. */
    public static boolean needsPixels(Expr part) {
        return (part.term() instanceof Term.Builtin && !isPerVertex(part))
                || (part.term() instanceof Term.Variable variable
                        && OF_PIXELS.matcher(variable.glslName()).matches());
    }

    static boolean isPerVertex(Expr part) {
        return part.term() instanceof Term.Builtin call && call.function().equals(PER_VERTEX);
    }

    String read(Expr expr) {
        return names.computeIfAbsent(expr, unused -> "ecCarried" + names.size());
    }

    /**
     * Their declarations.
     *
     * @param direction {@code in} or {@code out}
     * @param blends true when one triangle joins several particles
     */
    public String declare(String direction, boolean blends) {
        StringBuilder text = new StringBuilder();
        names.forEach((expr, name) -> text.append("%s %s %s %s;\n"
                .formatted(
                        (blends || isPerVertex(expr)) && expr.type() != Type.BITS ? "smooth" : "flat",
                        direction,
                        expr.type().glsl(),
                        name)));
        return text.toString();
    }

    /** Has the vertex shader compute them. Call it once the fragment shader is written. */
    public void assignIn(GlslWriter vertex) {
        assignIn(vertex, vertex);
    }

    /** The same, for a shader that has a block for the whole particle or instance before that for the vertex. */
    public void assignIn(GlslWriter whole, GlslWriter vertex) {
        names.forEach((expr, name) -> (isPerVertex(expr) ? vertex : whole).assign(name, expr));
    }
}
