package io.embercast.server.problems;

import io.embercast.graph.problems.EffectException;
import io.embercast.protocol.v1.Problem;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the wire's problems. */
public final class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    private Problems() {}

    public static Problem of(String code, String message) {
        return Problem.newBuilder().setCode(code).setMessage(message).build();
    }

    /** What to tell the user about a failure. One that is the server's own fault is logged, and not described. */
    public static List<Problem> in(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.problems();
        }
        if (failure instanceof EffectException invalid) {
            return invalid.problems().stream()
                    .map(problem -> of(problem.code(), problem.message()).toBuilder()
                            .setNode(problem.node())
                            .setInput(problem.input())
                            .setColumn(problem.column())
                            .build())
                    .toList();
        }
        LOG.error("Unexpected failure", failure);
        return List.of(of("internal-error", "Something went wrong in the server. Its log has the details."));
    }
}
