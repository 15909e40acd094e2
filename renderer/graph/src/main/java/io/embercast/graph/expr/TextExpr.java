package io.embercast.graph.expr;

import io.embercast.graph.problems.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Text that follows from numbers, and so may change with time. Only the CPU computes it. */
public final class TextExpr {
    /** In UTF-16 units. What a text would have beyond this is cut off. */
    public static final int MAX_LENGTH = 10_000;

    private static final int MAX_PARTS = 2000;
    private static final Pattern LETTER = Pattern.compile("\\X");

    /** Gives the present components of each of a text's numbers. */
    interface Numbers {
        float[] of(Expr number);
    }

    private final int form;
    private final int parts;
    private final List<Expr> numbers;
    private final Function<Numbers, String> writer;

    private TextExpr(String kind, List<Expr> own, List<TextExpr> inner, Function<Numbers, String> writer) {
        if (own.stream().anyMatch(it -> it.rate().isOnGpu())) {
            throw new Fault(
                    "wrong-stage",
                    "a text is made once for each frame, and cannot follow what differs by particle, letter or pixel.");
        }
        parts = 1 + inner.stream().mapToInt(it -> it.parts).sum();
        if (parts > MAX_PARTS) {
            throw new Fault("too-large", "a text is made of at most " + MAX_PARTS + " parts.");
        }
        this.writer = writer;
        form = inner.stream().mapToInt(it -> it.form).reduce(Hashes.mix(0, kind), Hashes::mix);
        numbers = Stream.concat(own.stream(), inner.stream().flatMap(it -> it.numbers.stream()))
                .distinct()
                .toList();
    }

    public static TextExpr of(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new Fault("too-large", "a text has at most " + MAX_LENGTH + " characters.");
        }
        return new TextExpr("'" + text, List.of(), List.of(), numbers -> text);
    }

    /** A bool is a word unless the style is a number's, and a vector is its components in brackets. */
    public static TextExpr of(Expr number, TextStyle style) {
        if (number.type() == Type.BOOL && style.suitsText()) {
            return choose(number, of("true"), of("false")).styled(style);
        }
        return new TextExpr(style.toString(), List.of(number), List.of(), numbers -> {
            float[] values = numbers.of(number);
            String all = IntStream.range(0, values.length)
                    .mapToObj(i -> style.write(values[i]))
                    .collect(Collectors.joining(", "));
            return values.length == 1 ? all : "(" + all + ")";
        });
    }

    public static TextExpr join(List<TextExpr> pieces) {
        return new TextExpr("join", List.of(), pieces, numbers -> {
            StringBuilder all = new StringBuilder();
            for (int i = 0; i < pieces.size() && all.length() < MAX_LENGTH; i++) {
                all.append(pieces.get(i).write(numbers));
            }
            int end = Math.min(all.length(), MAX_LENGTH);
            return all.substring(0, end < all.length() && Character.isLowSurrogate(all.charAt(end)) ? end - 1 : end);
        });
    }

    public static TextExpr choose(Expr condition, TextExpr whenTrue, TextExpr whenFalse) {
        return new TextExpr(
                "choose",
                List.of(condition),
                List.of(whenTrue, whenFalse),
                numbers -> (numbers.of(condition)[0] != 0 ? whenTrue : whenFalse).write(numbers));
    }

    public TextExpr styled(TextStyle style) {
        return new TextExpr(style.toString(), List.of(), List.of(this), numbers -> style.write(write(numbers)));
    }

    /** Some of its letters. Both numbers are rounded down, and kept within the text. */
    public TextExpr cut(Expr first, Expr count) {
        return new TextExpr(
                "cut",
                List.of(first, count),
                List.of(this),
                numbers -> lettersOf(write(numbers))
                        .skip((long) Math.max(0, numbers.of(first)[0]))
                        .limit((long) Math.max(0, numbers.of(count)[0]))
                        .collect(Collectors.joining()));
    }

    /** A letter is what a reader takes for one, with its accents. */
    static Stream<String> lettersOf(String text) {
        return LETTER.matcher(text).results().map(MatchResult::group);
    }

    public Expr length() {
        return Expr.ofText(
                new Term.OfText("length " + form, now -> lettersOf(write(now)).count()), numbers);
    }

    public Expr isEqualTo(TextExpr other) {
        var test = new Term.OfText(
                "equal " + form + " " + other.form, now -> write(now).equals(other.write(now)) ? 1 : 0);
        return Expr.ofText(
                        test,
                        Stream.concat(numbers.stream(), other.numbers.stream()).toList())
                .as(Type.BOOL);
    }

    public boolean isConstant() {
        return numbers.stream().noneMatch(it -> it.rate().isFasterThan(Rate.CONSTANT));
    }

    public List<Expr> numbers() {
        return numbers;
    }

    /** Adds its numbers to a tape, and gives the text as it is after each run. It is written only if they changed. */
    public Supplier<String> on(Tape tape) {
        Numbers now = tape.numbersOf(numbers);
        List<Tape.Slot> slots = numbers.stream().map(tape::add).toList();
        float[][] written = new float[slots.size()][];
        return new Supplier<>() {
            private @Nullable String text;

            @Override
            public String get() {
                for (int i = 0; i < written.length; i++) {
                    if (!Arrays.equals(written[i], slots.get(i).peek())) {
                        written[i] = slots.get(i).toArray();
                        text = null;
                    }
                }
                text = text == null ? write(now) : text;
                return text;
            }
        };
    }

    private String write(Numbers now) {
        return writer.apply(now);
    }

    /** The same in every process for texts that differ only in their numbers. */
    @Override
    public String toString() {
        return "text " + form;
    }
}
