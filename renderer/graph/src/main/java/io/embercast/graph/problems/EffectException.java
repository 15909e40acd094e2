package io.embercast.graph.problems;

import java.util.List;
import java.util.stream.Collectors;

/** An effect, an edit or a formula was refused. The message holds every problem, one to a line. */
public final class EffectException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;

    public EffectException(List<Problem> problems) {
        super(problems.stream().map(Problem::message).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public EffectException(Problem problem) {
        this(List.of(problem));
    }

    public EffectException(String code, String message) {
        this(Problem.of(code, message));
    }

    public List<Problem> problems() {
        return problems;
    }

    /** The same problems with words put before each message. */
    public EffectException within(String place) {
        return new EffectException(
                problems.stream().map(problem -> problem.within(place)).toList());
    }
}
