package io.embercast.graph.glsl;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import java.util.LinkedHashMap;
import java.util.Map;

/** The values that a vertex shader computes once for a particle and hands to the fragment shader. */
public final class Varyings {
    private final Map<Expr, String> names = new LinkedHashMap<>();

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
                        blends && expr.type() != Type.BITS ? "smooth" : "flat",
                        direction,
                        expr.type().glsl(),
                        name)));
        return text.toString();
    }

    /** Has the vertex shader compute them. Call it once the fragment shader is written. */
    public void assignIn(GlslWriter vertex) {
        names.forEach((expr, name) -> vertex.assign(name, expr));
    }
}
