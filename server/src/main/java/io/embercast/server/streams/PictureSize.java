package io.embercast.server.streams;

import io.embercast.graph.limits.Limit;
import io.embercast.server.problems.Refusal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A size in pixels that the server is willing to draw. Any other is a {@link Refusal}. */
public record PictureSize(int width, int height) {
    private static final int MAX_SIDE = Limit.PICTURE_SIDE.value();
    private static final Pattern TEXT = Pattern.compile("\\s*(\\d{1,9})\\s*[xX×]\\s*(\\d{1,9})\\s*");

    public PictureSize {
        if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE) {
            throw invalid("A picture cannot be " + Integer.toUnsignedString(width) + "x"
                    + Integer.toUnsignedString(height) + ". Each side must be from 1 to " + MAX_SIDE + " pixels"
                    + Limit.PICTURE_SIDE.hint() + ".");
        }
    }

    /** A client cannot know of a lowered limit, so what it could usually have is scaled down to fit. */
    static PictureSize forView(int width, int height) {
        int longer = Math.max(width, height);
        if (Math.min(width, height) < 1 || longer <= MAX_SIDE || longer > Limit.PICTURE_SIDE.usual()) {
            return new PictureSize(width, height);
        }
        return new PictureSize(Math.max(1, width * MAX_SIDE / longer), Math.max(1, height * MAX_SIDE / longer));
    }

    public static PictureSize parse(String text) {
        Matcher sides = TEXT.matcher(text);
        if (!sides.matches()) {
            throw invalid("The size \"" + text + "\" is not a width and a height, such as 1280x720.");
        }
        return new PictureSize(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    }

    private static Refusal invalid(String message) {
        return new Refusal(Refusal.Kind.MALFORMED, "invalid-size", message);
    }
}
