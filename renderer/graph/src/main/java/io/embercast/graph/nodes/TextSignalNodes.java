package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.TextExpr;
import io.embercast.graph.expr.TextStyle;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The functions that make and read text. */
final class TextSignalNodes {
    private static final List<String> PIECES = List.of("a", "b", "c", "d", "e", "f", "g", "h");
    private static final int CASES = 8;
    private static final Pattern FIELD = Pattern.compile("\\{\\{|}}|\\{(\\d?)(?::([^{}]*))?}|[{}]");

    static final List<NodeType> ALL = List.of(
            function("concat", "Texts, one after another. A number is written as by toString.")
                    .with(it -> pieces(it, PortType.TEXT_SIGNAL))
                    .gives(call -> new Value.TextSignal(TextExpr.join(PIECES.stream()
                            .filter(call::has)
                            .map(call::textSignal)
                            .toList()))),
            function("toString", "A number, a vector or a bool as text, with up to 7 digits.")
                    .input("value", PortType.ANY_OR_TEXT, "0", "")
                    .gives(call -> new Value.TextSignal(Texts.of(call.value("value")))),
            function("format", "A pattern, with values in place of its braces.")
                    .input("pattern", PortType.TEXT, "\"\"", "Such as 'Lap {} in {:.2f} s'.")
                    .with(it -> pieces(it, PortType.ANY_OR_TEXT))
                    .gives(TextSignalNodes::format),
            function("switch", "The result of the first case that equals a value. Each may be a text or a number.")
                    .input("value", PortType.ANY_OR_TEXT, "0", "")
                    .input("otherwise", PortType.ANY_OR_TEXT, "0", "For a value that no case equals.")
                    .with(TextSignalNodes::cases)
                    .gives(TextSignalNodes::chooseCase),
            function("substring", "Some of the letters of a text. A count that grows types it out.")
                    .input("text", PortType.TEXT_SIGNAL, "\"\"", "")
                    .number("first", 0, "Counted from 0.")
                    .number("count", TextExpr.MAX_LENGTH, "Rounded down.")
                    .gives(call ->
                            new Value.TextSignal(call.textSignal("text").cut(call.expr("first"), call.expr("count")))),
            function("textLength", "How many letters a text has, with its spaces.")
                    .input("text", PortType.TEXT_SIGNAL, "\"\"", "")
                    .computes(call -> call.textSignal("text").length()));

    private TextSignalNodes() {}

    private static Definition pieces(Definition function, PortType type) {
        PIECES.forEach(piece -> function.optional(piece, type, ""));
        return function;
    }

    private static Definition cases(Definition function) {
        for (int i = 1; i <= CASES; i++) {
            function.optional("case" + i, PortType.ANY_OR_TEXT, "").optional("result" + i, PortType.ANY_OR_TEXT, "");
        }
        return function;
    }

    /** A case without its result is passed over, as it is while someone fills them in. */
    private static Value chooseCase(Call call) {
        Value chosen = call.value("otherwise");
        for (int i = CASES; i >= 1; i--) {
            if (call.has("case" + i) && call.has("result" + i)) {
                Expr matches = Texts.areEqual(call.value("value"), call.value("case" + i));
                chosen = Texts.select(matches, call.value("result" + i), chosen);
            }
        }
        return chosen;
    }

    private static Value format(Call call) {
        String pattern = call.text("pattern");
        List<TextExpr> pieces = new ArrayList<>();
        Matcher field = FIELD.matcher(pattern);
        int done = 0;
        int unnumbered = 0;
        try {
            while (field.find()) {
                pieces.add(TextExpr.of(pattern.substring(done, field.start())));
                done = field.end();
                if (field.group(1) != null) {
                    int index = field.group(1).isEmpty() ? unnumbered++ : Integer.parseInt(field.group(1));
                    pieces.add(field(call, index, Objects.requireNonNullElse(field.group(2), "")));
                } else if (field.group().length() == 2) {
                    pieces.add(TextExpr.of(field.group().substring(1)));
                } else {
                    throw Fault.value("the brace at character " + done + " is not part of {}, {0} or {:.2f}."
                            + " To show a brace, write it twice.");
                }
            }
        } catch (Fault fault) {
            throw fault.ofInput("pattern");
        }
        pieces.add(TextExpr.of(pattern.substring(done)));
        return new Value.TextSignal(TextExpr.join(pieces));
    }

    private static TextExpr field(Call call, int index, String styleText) {
        if (index >= PIECES.size() || !call.has(PIECES.get(index))) {
            throw Fault.value("the pattern asks for the value {" + index + "}, counting from 0, and it is not given.");
        }
        TextStyle style = TextStyle.parse(styleText);
        Value value = call.value(PIECES.get(index));
        if (value instanceof Value.Numeric) {
            return TextExpr.of(value.expr(), style);
        }
        if (!style.suitsText()) {
            throw Fault.type(
                    "the style " + Words.quote(styleText) + " is for a number, but found " + value.describe() + ".");
        }
        return Texts.of(value).styled(style);
    }
}
