package io.embercast.graph.compile;

import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;

/**
 * Where a formula stands.
 *
 * @param node empty for a formula outside any node, whose text is then the input
 * @param index tells the formulas of one input apart
 */
record Site(String node, String input, int index) {
    /** No name has a backtick, so no two sites have one key. */
    String key() {
        return node + "`" + input + "`" + index;
    }

    EffectException place(Fault fault) {
        if (node.isEmpty()) {
            return fault.at("Formula " + Words.quote(input));
        }
        return input.isEmpty() ? fault.atNode(node) : fault.atInput(node, input);
    }
}
