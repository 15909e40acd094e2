package io.embercast.server.exports;

/** Names for downloads. */
public final class FileNames {
    private static final int MAX_LETTERS = 60;

    private FileNames() {}

    /** From a user's title, with nothing in it that a disk or a header would take for more than text. */
    public static String of(String title, String extension) {
        String stem = title.replaceAll("[^\\p{L}\\p{M}\\p{N}_-]+", " ").strip();
        int end = stem.offsetByCodePoints(0, Math.min(MAX_LETTERS, stem.codePointCount(0, stem.length())));
        return (stem.isEmpty() ? "effect" : stem.substring(0, end)) + "." + extension;
    }
}
