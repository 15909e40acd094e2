package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.regex.Pattern;

/** Hexadecimal colours, which are sRGB. */
public final class Colors {
    private static final Pattern HEX = Pattern.compile("#(\\p{XDigit}{3,4}|\\p{XDigit}{6}|\\p{XDigit}{8})");

    private Colors() {}

    public static boolean isColor(String text) {
        return HEX.matcher(text).matches();
    }

    /** Reads #rgb, #rgba, #rrggbb or #rrggbbaa as a linear vec4. */
    public static Expr parse(String text) {
        if (!isColor(text)) {
            throw Fault.value(Words.quote(text) + " is not a colour. Write #rrggbb or #rrggbbaa.");
        }
        String digits = text.length() <= 5 ? text.substring(1).replaceAll("(.)", "$1$1") : text.substring(1);
        double[] rgba = {0, 0, 0, 1};
        for (int i = 0; i < digits.length() / 2; i++) {
            double encoded = Integer.parseInt(digits, 2 * i, 2 * i + 2, 16) / 255.0;
            rgba[i] = i == 3 ? encoded : linearFromSrgb(encoded);
        }
        return Expr.datum(rgba);
    }

    public static double linearFromSrgb(double encoded) {
        return encoded <= 0.04045 ? encoded / 12.92 : StrictMath.pow((encoded + 0.055) / 1.055, 2.4);
    }
}
