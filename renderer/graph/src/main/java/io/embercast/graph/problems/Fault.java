package io.embercast.graph.problems;

/**
 * A cause that has no place yet. Whoever knows the node and the input catches it and makes it a {@link Problem}.
 *
 * @hidden
 */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String code;
    private final int column;
    private final String input;

    public Fault(String code, String cause) {
        this(code, cause, 0);
    }

    public Fault(String code, String cause, int column) {
        this(code, cause, column, "");
    }

    private Fault(String code, String cause, int column, String input) {
        super(cause, null, false, false);
        this.input = input;
        this.code = code;
        this.column = column;
    }

    public static Fault type(String cause) {
        return new Fault("type-mismatch", cause);
    }

    public static Fault value(String cause) {
        return new Fault("bad-value", cause);
    }

    /** Gives the fault a column, unless it has a more exact one. */
    public Fault atColumn(int outerColumn) {
        return column == 0 ? new Fault(code, words(), outerColumn) : this;
    }

    public Fault within(String context) {
        return new Fault(code, context + ": " + words(), column);
    }

    /** For a node's body, to say which of its inputs is at fault. */
    public Fault ofInput(String name) {
        return new Fault(code, words(), column, name);
    }

    public EffectException atNode(String node) {
        return atInput(node, input);
    }

    public EffectException atInput(String node, String name) {
        return new EffectException(Problem.atInput(code, node, name, column, words()));
    }

    /** For a place that is not a node, such as a parameter. */
    public EffectException at(String place) {
        String message = place + (column == 0 ? "" : ", column " + column) + ": " + words();
        return new EffectException(new Problem(code, message, "", "", column));
    }

    private String words() {
        return String.valueOf(getMessage());
    }
}
