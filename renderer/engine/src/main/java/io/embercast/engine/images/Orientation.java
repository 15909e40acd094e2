package io.embercast.engine.images;

/** How a file's pixels are turned upright: first rows and columns may swap, then either axis may be mirrored. */
record Orientation(boolean transposed, boolean mirroredX, boolean mirroredY) {
    static final Orientation UPRIGHT = new Orientation(false, false, false);

    static Orientation ofExif(int value) {
        return switch (value) {
            case 2 -> new Orientation(false, true, false);
            case 3 -> new Orientation(false, true, true);
            case 4 -> new Orientation(false, false, true);
            case 5 -> new Orientation(true, false, false);
            case 6 -> new Orientation(true, true, false);
            case 7 -> new Orientation(true, true, true);
            case 8 -> new Orientation(true, false, true);
            default -> UPRIGHT;
        };
    }

    /** The index in {@code upright} of the pixel stored at that column and row. */
    int pixelIndex(int column, int row, Image upright) {
        int x = transposed ? row : column;
        int y = transposed ? column : row;
        return (mirroredY ? upright.height() - 1 - y : y) * upright.width() + (mirroredX ? upright.width() - 1 - x : x);
    }
}
