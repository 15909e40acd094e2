package io.embercast.server.problems;

import io.embercast.protocol.v1.Problem;
import java.util.List;
import java.util.stream.Collectors;

/** A request that the server will not carry out, with the reasons in words for the user. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why, in the broad terms that a caller can act on. */
    public enum Kind {
        MALFORMED(400),
        NOT_SIGNED_IN(401),
        FORBIDDEN(403),
        NOT_FOUND(404),
        CONFLICT(409),
        TOO_LARGE(413),
        UNSUPPORTED(415),
        INVALID(422),
        UNAVAILABLE(503);

        private final int httpStatus;

        Kind(int httpStatus) {
            this.httpStatus = httpStatus;
        }

        public int httpStatus() {
            return httpStatus;
        }
    }

    private final Kind kind;
    private final List<Problem> problems;

    public Refusal(Kind kind, List<Problem> problems) {
        super(problems.stream().map(Problem::getMessage).collect(Collectors.joining("\n")));
        this.kind = kind;
        this.problems = List.copyOf(problems);
    }

    public Refusal(Kind kind, String code, String message) {
        this(kind, List.of(Problems.of(code, message)));
    }

    public Kind kind() {
        return kind;
    }

    /** At least one. */
    public List<Problem> problems() {
        return problems;
    }
}
