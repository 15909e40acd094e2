package io.embercast.graph.code;

import io.embercast.graph.problems.Problem;

/**
 * Why a user's code cannot run.
 *
 * @param line in the user's own text, or 0 when it has no one place
 */
public record Flaw(int line, String cause) {
    public Problem at(String node) {
        return Problem.atInput("bad-glsl", node, "code", 0, toString());
    }

    @Override
    public String toString() {
        return (line > 0 ? "line " + line + ": " : "") + cause;
    }
}
