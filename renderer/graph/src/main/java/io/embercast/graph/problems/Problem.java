package io.embercast.graph.problems;

/**
 * One fault, in words for the user.
 *
 * @param code a stable word for programs, such as {@code unknown-input}
 * @param message a whole sentence, which names the place too
 * @param node the node at fault, or empty
 * @param input the input at fault, or empty
 * @param column counted from 1 in the input's text, where the {@code =} is column 1; 0 when there is none
 */
public record Problem(String code, String message, String node, String input, int column) {
    /** A problem with no place in the graph. */
    public static Problem of(String code, String message) {
        return new Problem(code, message, "", "", 0);
    }

    public static Problem atNode(String code, String node, String cause) {
        return atInput(code, node, "", 0, cause);
    }

    /** A problem whose message is the place followed by the cause. */
    public static Problem atInput(String code, String node, String input, int column, String cause) {
        String place = "Node " + Words.quote(node)
                + (input.isEmpty() ? "" : ", input " + Words.quote(input))
                + (column == 0 ? "" : ", column " + column);
        return new Problem(code, place + ": " + cause, node, input, column);
    }

    /** The same problem with words put before its message, such as a file's name. */
    public Problem within(String place) {
        return new Problem(code, place + ": " + message, node, input, column);
    }
}
