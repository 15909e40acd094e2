package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Type;
import java.util.Arrays;
import java.util.List;

/** What a particle carries. Only the attributes that a system writes take memory. */
@SuppressWarnings("ImmutableEnumChecker") // Expr is immutable.
public enum Attribute {
    POSITION("position", Use.SETTABLE, Expr.fixed(0, 0, 0)),
    VELOCITY("velocity", Use.SETTABLE, Expr.fixed(0, 0, 0)),
    LIFE("life", Use.SETTABLE, Expr.fixed(16)),
    SIZE("size", Use.SETTABLE, Expr.fixed(0.1)),
    COLOR("color", Use.SETTABLE, Expr.fixed(1, 1, 1, 1)),
    MASS("mass", Use.SETTABLE, Expr.ONE),
    /** What is set at birth stays. What an update block adds lasts for that step. */
    FORCE("force", Use.SETTABLE, Expr.fixed(0, 0, 0)),
    /** Degrees, counter-clockwise. */
    ANGLE("angle", Use.SETTABLE, Expr.ZERO),
    /** Degrees a second. */
    SPIN("spin", Use.SETTABLE, Expr.ZERO),
    MATRIX("matrix", Use.SETTABLE, Matrices.IDENTITY),
    CUSTOM("custom", Use.SETTABLE, Expr.fixed(0, 0, 0, 0)),
    CUSTOM_2("custom2", Use.SETTABLE, Expr.fixed(0, 0, 0, 0)),

    /** The age, counted in steps: adding 1 is exact where adding 1/60 would drift. */
    AGE_STEPS("ageSteps", Use.AUTOMATIC, Expr.ZERO),
    COPY_ID("copyId", Use.AUTOMATIC, Expr.ZERO),

    ACCELERATION("acceleration", Use.TRANSIENT, Expr.fixed(0, 0, 0)),
    /** The rate, a second, at which velocity decays. */
    DRAG("drag", Use.TRANSIENT, Expr.ZERO),
    COLLIDED("collided", Use.TRANSIENT, Expr.FALSE),
    KILLED("killed", Use.TRANSIENT, Expr.FALSE);

    public enum Use {
        SETTABLE,
        AUTOMATIC,
        /** Gathered from the blocks during one step, and never stored. */
        TRANSIENT
    }

    private final String word;
    private final Use use;
    private final Expr initial;
    private final Expr variable;

    Attribute(String word, Use use, Expr initial) {
        this.word = word;
        this.use = use;
        this.initial = initial;
        this.variable = Expr.variable("p_" + word, initial.type(), Rate.PARTICLE);
    }

    public static List<String> settableWords() {
        return Arrays.stream(values())
                .filter(it -> it.use == Use.SETTABLE)
                .map(Attribute::word)
                .toList();
    }

    public static Attribute named(String word) {
        return Arrays.stream(values())
                .filter(it -> it.word.equals(word))
                .findFirst()
                .orElseThrow();
    }

    /** Its name in documents. */
    public String word() {
        return word;
    }

    public Use use() {
        return use;
    }

    public Type type() {
        return initial.type();
    }

    /** The value at birth. */
    public Expr initial() {
        return initial;
    }

    public String glslName() {
        return "p_" + word;
    }

    /** The stored value, as a shader loads it. */
    public Expr variable() {
        return variable;
    }
}
