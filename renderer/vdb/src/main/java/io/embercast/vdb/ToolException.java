package io.embercast.vdb;

/** A tool cannot do what was asked. The message is for the user: it names the grid and the cause. */
public final class ToolException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ToolException(String message) {
        super(message);
    }

    public ToolException(AnyGrid grid, String cause) {
        super("the grid \"" + grid.name().replaceAll("\\p{Cc}", "?") + "\" " + cause);
    }

    public static void requirePositive(String what, double number) {
        if (!(number > 0) || Double.isInfinite(number)) {
            throw new ToolException("the " + what + " must be more than 0, not " + number);
        }
    }

    public static void requireBetween(String what, double number, int least, int most) {
        if (!(number >= least && number <= most)) {
            throw new ToolException("the " + what + " must be from " + least + " to " + most + ", not "
                    + Double.toString(number).replaceFirst("\\.0$", ""));
        }
    }
}
