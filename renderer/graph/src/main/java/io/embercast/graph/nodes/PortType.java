package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.problems.Fault;

/** What an input takes, and how other values are converted to it. */
public enum PortType {
    /** An event is true in the step in which it fires. */
    BOOL("bool"),
    /** What {@link #BOOL} takes, but an event stays one. */
    BOOL_OR_EVENT("bool"),
    INT("int"),
    FLOAT("float"),
    VEC2("vec2"),
    VEC3("vec3"),
    VEC4("vec4"),
    /** A vec4. A number spreads to grey, and a missing alpha is 1. */
    COLOR("color"),
    MAT4("mat4"),
    /** A number, a vector or a matrix. */
    ANY("any"),
    /** Degrees about the fixed X, then Y, then Z axis, or a quaternion. */
    ROTATION("rotation"),
    /** An event, a particle event, or a bool, which fires when it turns true. */
    EVENT("event"),
    CHOICE("choice"),
    /** A text that does not change with time. */
    TEXT("text"),
    /** Any text. A number is written out. */
    TEXT_SIGNAL("text"),
    CURVE("curve"),
    GRADIENT("gradient"),
    /** Keyframes, a curve or a gradient. */
    KEYS("keys"),
    ARRAY("array"),
    ASSET("asset"),
    /** A volume asset, a volume, or what a function such as {@code grid} gives. */
    GRID("grid"),
    /** A model asset, a mesh, or what a function such as {@code sphereMesh} gives. */
    MODEL("model"),

    /** An image asset, a live cubemap, a colour by direction, or what a function such as {@code cubemap} gives. */
    CUBEMAP("cubemap"),
    /** An image asset, or a value that varies with a UV as an image does. */
    FIELD("field"),
    /** GLSL, as one text or a list of lines. */
    CODE("code"),
    /** One of Cesium's materials. */
    FABRIC("fabric"),
    NODE("node"),
    LIST("list"),
    /** What {@link #ANY} takes, or any text. */
    ANY_OR_TEXT("any");

    private final String word;

    PortType(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }

    public boolean isAny() {
        return this == ANY || this == ANY_OR_TEXT;
    }

    /** Converts an expression for an input of this type. */
    public Expr convert(Expr value) {
        Type given = value.type();
        boolean isNumber = given == Type.FLOAT || given == Type.BOOL;
        Expr converted = switch (this) {
            case BOOL -> given == Type.EVENT ? value.as(Type.BOOL) : given == Type.BOOL ? value : null;
            case INT -> isNumber ? value.apply(Op.ROUND_EVEN) : null;
            case FLOAT -> isNumber ? value.as(Type.FLOAT) : null;
            case VEC2 -> isNumber || given == Type.VEC2 ? value.spread(2) : null;
            case VEC3 -> isNumber || given == Type.VEC3 ? value.spread(3) : null;
            case VEC4 -> isNumber || given == Type.VEC4 ? value.spread(4) : null;
            case COLOR ->
                isNumber || given == Type.VEC3
                        ? Expr.join(value.spread(3), Expr.ONE)
                        : given == Type.VEC4 ? value : null;
            case MAT4 -> given == Type.MAT4 ? value : null;
            case ANY, ANY_OR_TEXT, TEXT_SIGNAL -> given == Type.EVENT ? null : value;
            case ROTATION -> isNumber || given == Type.VEC3 || given == Type.VEC4 ? value.spread(3) : null;
            case EVENT, BOOL_OR_EVENT -> given == Type.EVENT || given == Type.BOOL ? value : null;
            default -> null;
        };
        if (converted == null) {
            throw mismatch(given.toString());
        }
        return converted;
    }

    Fault mismatch(String found) {
        String wanted = switch (this) {
            case ANY -> "a number or a vector";
            case ANY_OR_TEXT -> "a number, a vector or a text";
            case ROTATION -> "a rotation (vec3 or vec4)";
            default -> word;
        };
        return Fault.type("expected " + wanted + ", but found " + found + ".");
    }

    static PortType holding(Attribute attribute) {
        return attribute == Attribute.COLOR ? COLOR : valueOf(attribute.type().name());
    }
}
