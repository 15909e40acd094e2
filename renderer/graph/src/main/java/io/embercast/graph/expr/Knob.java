package io.embercast.graph.expr;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The numbers of one parameter, which can be changed inside the expressions that use them. That holds until one of them
 * is baked: read by anything but a tape that {@linkplain Tape#followingKnobs() follows knobs}.
 */
public final class Knob {
    private final List<Term.Datum> numbers;

    public Knob(Expr value) {
        numbers = Term.Datum.allIn(value);
        numbers.forEach(Term.Datum::makeTurnable);
    }

    /** Whether a value of the same form differs only in numbers that are not baked. */
    public boolean canTurnTo(Expr value) {
        List<Term.Datum> wanted = Term.Datum.allIn(value);
        return wanted.size() == numbers.size()
                && IntStream.range(0, wanted.size())
                        .allMatch(i -> numbers.get(i).canTurnTo(wanted.get(i).bitsForNow()));
    }

    public void bake() {
        numbers.forEach(Term.Datum::bits);
    }

    public void turnTo(Expr value) {
        List<Term.Datum> wanted = Term.Datum.allIn(value);
        for (int i = 0; i < numbers.size(); i++) {
            numbers.get(i).turnTo(wanted.get(i).bitsForNow());
        }
    }
}
