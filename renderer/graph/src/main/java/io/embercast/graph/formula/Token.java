package io.embercast.graph.formula;

import io.embercast.graph.problems.Words;

/** One word, number or symbol of a formula. */
record Token(Kind kind, String text, int column) {
    enum Kind {
        NUMBER,
        NAME,
        TEXT,
        COLOR,
        SYMBOL,
        END
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }

    String describe() {
        return kind == Kind.END ? "the end of the formula" : Words.quote(text);
    }
}
