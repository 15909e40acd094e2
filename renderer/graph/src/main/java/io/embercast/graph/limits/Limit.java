package io.embercast.graph.limits;

import java.util.Map;

/** Each limit: its usual value, and the range within which `EMBERCAST_MAX_` and its name may set another. */
public enum Limit {
    /** Also the most that a zip may unpack to. */
    UPLOAD_MEGABYTES(8192, 1, 1_000_000),
    /** An image of floats must fit the 2 GiB of one buffer. */
    IMAGE_MEGAPIXELS(128, 1, 128),
    TRIANGLES(16_000_000, 1000, 64_000_000),
    /** Video encoders take no more. */
    PICTURE_SIDE(4096, 512, 4096),
    NODES(5000, 100, 100_000),
    JSON_DEPTH(64, 16, 256),
    /** A few bytes of JSON may take a hundred in memory, so its size alone bounds too little. */
    JSON_ITEMS(2_000_000, 10_000, 100_000_000),
    /** Built-in nodes are formulas too, which sets the least for these two. */
    FORMULA_LENGTH(20_000, 2000, 1_000_000),
    FORMULA_DEPTH(200, 32, 400),
    /** Of an effect, with its sub-graphs expanded. */
    OPERATIONS(1_000_000, 50_000, 100_000_000),
    /** Of all an effect's takes. One written gesture is up to 7200. A whole input log must fit. */
    TAKE_ACTIONS(500_000, 300_000, 20_000_000),
    BATCH_EDITS(10_000, 100, 1_000_000),
    SIMULATED_SECONDS(3600, 1, 86_400),
    JOB_SECONDS(120, 1, 86_400),
    /** Of an effect too, which must fit a message, and a client's queue. */
    MESSAGE_MEGABYTES(8, 1, 24),
    /** A device sends up to 120 inputs a second, and acknowledges as many frames. */
    MESSAGES_PER_SECOND(1000, 300, 1_000_000),
    /** Of a moving picture that nobody is changing. */
    FRAMES_PER_SECOND(60, 10, 60),
    LIVE_SESSIONS(16, 1, 100_000),
    USER_SESSIONS(1000, 1, 1_000_000),
    VIEWERS(200, 1, 100_000);

    private final int usual;
    private final int least;
    private final int most;

    Limit(int usual, int least, int most) {
        this.usual = usual;
        this.least = least;
        this.most = most;
    }

    /** Reports a wrong setting now, and not at the first request that meets it. */
    public static void checkAll() {
        for (Limit limit : values()) {
            limit.value();
        }
    }

    public int value() {
        return valueIn(System.getenv());
    }

    public int usual() {
        return usual;
    }

    /** For a limit in megabytes. */
    public long bytes() {
        return (long) value() << 20;
    }

    public String variable() {
        return "EMBERCAST_MAX_" + name();
    }

    /** Ends a refusal, so that whoever meets a limit can tell the operator which. */
    public String hint() {
        return " (" + variable() + ")";
    }

    int valueIn(Map<String, String> environment) {
        String text = environment.getOrDefault(variable(), "").strip();
        if (text.isEmpty()) {
            return usual;
        }
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    variable() + " is \"" + text + "\", but it must be a whole number from " + range() + ".");
        }
        return value;
    }

    String range() {
        return least + " to " + most;
    }
}
