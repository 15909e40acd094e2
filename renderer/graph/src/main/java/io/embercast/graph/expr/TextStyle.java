package io.embercast.graph.expr;

import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How one value is written: what follows the colon in {@code {:>8.2f}}, as Folly and Python read it.
 *
 * @param align empty for the usual side, which is the right for a number
 * @param precision -1 when there is none
 */
public record TextStyle(
        String fill,
        String align,
        String sign,
        boolean hasPrefix,
        int width,
        boolean groups,
        int precision,
        String type) {
    private static final Pattern SYNTAX = Pattern.compile("(?:(?<fill>.)?(?<align>[<>^=]))?(?<sign>[-+ ]?)(?<prefix>#?)"
            + "(?<zeros>0?)(?<width>\\d{0,3})(?<groups>,?)(?:\\.(?<precision>\\d{1,2}))?(?<type>[bdeEfFgGnosxX%]?)");
    private static final Pattern THOUSANDS = Pattern.compile("\\B(?=(\\d{3})+$)");

    /** All the digits that a 32-bit float can be trusted with. */
    private static final int USUAL_DIGITS = 7;

    public static final TextStyle PLAIN = parse("");

    public static TextStyle parse(String text) {
        Matcher it = SYNTAX.matcher(text);
        if (!it.matches()) {
            throw Fault.value(Words.quote(text) + " is not a style. Write one such as .2f, 03d, ,d, .0% or >8.");
        }
        boolean zeros = !it.group("zeros").isEmpty();
        return new TextStyle(
                Objects.requireNonNullElse(it.group("fill"), zeros ? "0" : " "),
                Objects.requireNonNullElse(it.group("align"), zeros ? "=" : ""),
                it.group("sign").replace("-", ""),
                !it.group("prefix").isEmpty(),
                Integer.parseInt("0" + it.group("width")),
                !it.group("groups").isEmpty(),
                it.group("precision") == null ? -1 : Integer.parseInt(it.group("precision")),
                it.group("type"));
    }

    public boolean suitsText() {
        return type.isEmpty() || type.equals("s");
    }

    String write(String text) {
        String kept =
                precision < 0 ? text : TextExpr.lettersOf(text).limit(precision).collect(Collectors.joining());
        return padded("", kept, "<");
    }

    String write(float value) {
        if (!Float.isFinite(value)) {
            return padded("", Float.toString(value), ">");
        }
        String digits = digitsOf(new BigDecimal(Math.abs((double) value)));
        boolean isNegative = value < 0 && !digits.matches("[0.%]*");
        boolean isBased = !type.isEmpty() && "boxX".contains(type);
        if (groups && !isBased) {
            String whole = digits.replaceFirst("\\D.*", "");
            digits = THOUSANDS.matcher(whole).replaceAll(",") + digits.substring(whole.length());
        }
        return padded((isNegative ? "-" : sign) + (hasPrefix && isBased ? "0" + type : ""), digits, ">");
    }

    private String digitsOf(BigDecimal size) {
        int decimals = precision < 0 ? 6 : precision;
        BigDecimal whole = size.setScale(0, RoundingMode.HALF_UP);
        String lowerType = type.toLowerCase(Locale.ROOT);
        String digits = switch (lowerType) {
            case "d", "n" -> whole.toPlainString();
            case "b" -> whole.toBigInteger().toString(2);
            case "o" -> whole.toBigInteger().toString(8);
            case "x" -> whole.toBigInteger().toString(16);
            case "f" -> size.setScale(decimals, RoundingMode.HALF_UP).toPlainString();
            case "%" ->
                size.movePointRight(2).setScale(decimals, RoundingMode.HALF_UP).toPlainString() + "%";
            case "e" -> String.format(Locale.ROOT, "%." + decimals + "e", size);
            default -> shortest(size);
        };
        return type.equals(lowerType) ? digits : digits.toUpperCase(Locale.ROOT);
    }

    private String shortest(BigDecimal size) {
        int wholeDigits = size.precision() - size.scale();
        int digits = precision >= 0 ? Math.max(1, precision) : wholeDigits == 8 ? 8 : USUAL_DIGITS;
        BigDecimal rounded =
                size.round(new MathContext(digits, RoundingMode.HALF_UP)).stripTrailingZeros();
        return wholeDigits > 15 || wholeDigits < -5
                ? String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded)
                : rounded.toPlainString();
    }

    private String padded(String start, String body, String usualAlign) {
        int room = width == 0
                ? 0
                : Math.max(0, width - (int) TextExpr.lettersOf(start + body).count());
        return switch (align.isEmpty() ? usualAlign : align) {
            case "<" -> start + body + fill.repeat(room);
            case "^" -> fill.repeat(room / 2) + start + body + fill.repeat(room - room / 2);
            case "=" -> start + fill.repeat(room) + body;
            default -> fill.repeat(room) + start + body;
        };
    }
}
