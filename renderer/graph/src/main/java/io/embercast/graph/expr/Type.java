package io.embercast.graph.expr;

import io.embercast.graph.problems.Fault;

/** The type of an expression. All but {@link #BITS} are made of 32-bit floats; false is 0 and true is 1. */
public enum Type {
    BOOL("bool", "float", 1),
    /** True on the one step at which something happens. */
    EVENT("event", "float", 1),
    FLOAT("float", "float", 1),
    VEC2("vec2", "vec2", 2),
    VEC3("vec3", "vec3", 3),
    VEC4("vec4", "vec4", 4),
    /** Column by column. */
    MAT4("mat4", "mat4", 16),
    /** 32 bits of a hash. Formulas never see one. */
    BITS("bits", "uint", 1);

    private final String word;
    private final String glsl;
    private final int width;

    Type(String word, String glsl, int width) {
        this.word = word;
        this.glsl = glsl;
        this.width = width;
    }

    public static Type ofWidth(int width) {
        return switch (width) {
            case 1 -> FLOAT;
            case 2 -> VEC2;
            case 3 -> VEC3;
            case 4 -> VEC4;
            case 16 -> MAT4;
            default -> throw Fault.type("no type has " + width + " components.");
        };
    }

    public String glsl() {
        return glsl;
    }

    public int width() {
        return width;
    }

    @Override
    public String toString() {
        return word;
    }
}
