package io.embercast.graph.code;

import io.embercast.graph.expr.Type;
import java.util.regex.Pattern;

/**
 * An input or an output of a user's code.
 *
 * @param type as GLSL calls it
 * @param fallback the formula after its {@code =}, or empty
 */
public record Slot(String name, String type, String fallback) {
    private static final Pattern NUMERIC = Pattern.compile("float|int|bool|i?vec[234]");
    private static final Pattern OTHER = Pattern.compile("mat[234]|sampler2D|czm_material");

    boolean canBeOutput() {
        return NUMERIC.matcher(type).matches();
    }

    boolean canBeInput() {
        return canBeOutput() || OTHER.matcher(type).matches();
    }

    public boolean isSampler() {
        return type.equals("sampler2D");
    }

    /** The type in which it passes between the code and the graph. */
    public Type carrier() {
        return switch (type) {
            case "bool" -> Type.BOOL;
            case "vec2", "ivec2" -> Type.VEC2;
            case "vec3", "ivec3" -> Type.VEC3;
            case "vec4", "ivec4", "mat2" -> Type.VEC4;
            case "mat3", "mat4", "czm_material" -> Type.MAT4;
            default -> Type.FLOAT;
        };
    }
}
