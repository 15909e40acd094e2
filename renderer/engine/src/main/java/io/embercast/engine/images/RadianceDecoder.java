package io.embercast.engine.images;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes Radiance's RGBE pictures: flat or with either run-length coding, in all eight orientations. stb knows one
 * orientation and one coding, and does not notice a cut file.
 */
final class RadianceDecoder {
    private static final Pattern RESOLUTION = Pattern.compile("([-+][XY]) +(\\d{1,18}) +([-+][XY]) +(\\d{1,18})");
    private static final int MAX_LINE_LENGTH = 4096;
    /** The exponent's bias of 128, and 8 for a mantissa that counts 256ths. */
    private static final int EXPONENT_BIAS = 136;

    private RadianceDecoder() {}

    static ImageF decode(ByteBuffer file) throws ImageException {
        Matcher resolution = readHeader(file);
        Dimensions.check(Long.parseLong(resolution.group(4)), Long.parseLong(resolution.group(2)));
        int rows = Integer.parseInt(resolution.group(2));
        int columns = Integer.parseInt(resolution.group(4));
        String axes = resolution.group(1) + resolution.group(3);
        Orientation orientation = new Orientation(axes.charAt(1) == 'X', axes.contains("-X"), axes.contains("+Y"));

        // A dry run finds a cut before the picture is allocated.
        byte[] rgbe = new byte[4 * columns];
        ByteBuffer dryRun = file.duplicate();
        for (int row = 0; row < rows; row++) {
            readRow(dryRun, rgbe);
        }

        ImageF image = orientation.transposed() ? ImageF.allocate(rows, columns) : ImageF.allocate(columns, rows);
        FloatBuffer rgba = image.rgba();
        for (int row = 0; row < rows; row++) {
            readRow(file, rgbe);
            for (int column = 0; column < columns; column++) {
                int exponent = rgbe[4 * column + 3] & 0xff;
                float scale = exponent == 0 ? 0 : Math.scalb(1f, exponent - EXPONENT_BIAS);
                int at = 4 * orientation.pixelIndex(column, row, image);
                for (int channel = 0; channel < 3; channel++) {
                    rgba.put(at + channel, (rgbe[4 * column + channel] & 0xff) * scale);
                }
                rgba.put(at + 3, 1);
            }
        }
        return image;
    }

    private static Matcher readHeader(ByteBuffer file) throws ImageException {
        for (String line = readLine(file); !line.isEmpty(); line = readLine(file)) {
            if (line.startsWith("FORMAT=") && !line.endsWith("rgbe")) {
                throw ImageException.damaged(ImageFormat.HDR, "its colours are not RGBE");
            }
        }
        Matcher resolution = RESOLUTION.matcher(readLine(file));
        if (!resolution.matches()
                || resolution.group(1).charAt(1) == resolution.group(3).charAt(1)) {
            throw ImageException.damaged(ImageFormat.HDR, "no size follows the header");
        }
        return resolution;
    }

    private static String readLine(ByteBuffer file) {
        StringBuilder line = new StringBuilder();
        for (byte next = file.get(); next != '\n'; next = file.get()) {
            if (line.length() < MAX_LINE_LENGTH) {
                line.append((char) (next & 0xff));
            }
        }
        return line.toString().strip();
    }

    private static void readRow(ByteBuffer file, byte[] rgbe) throws ImageException {
        int columns = rgbe.length / 4;
        int start = file.getInt(file.position());
        if (columns < 8 || (start & 0xffff8000) != 0x02020000) {
            readWholePixels(file, rgbe);
            return;
        }
        if ((file.getInt() & 0xffff) != columns) {
            throw ImageException.damaged(ImageFormat.HDR, "a row has the wrong length");
        }
        for (int channel = 0; channel < 4; channel++) {
            for (int column = 0; column < columns; ) {
                int code = file.get() & 0xff;
                boolean isRun = code > 128;
                int end = column + checkedRun(isRun ? code - 128 : code, columns - column);
                byte repeated = isRun ? file.get() : 0;
                for (; column < end; column++) {
                    rgbe[4 * column + channel] = isRun ? repeated : file.get();
                }
            }
        }
    }

    /** In the older coding a pixel of (1, 1, 1, n) repeats the last one; in a row of them, each is a higher digit. */
    private static void readWholePixels(ByteBuffer file, byte[] rgbe) throws ImageException {
        ByteBuffer row = ByteBuffer.wrap(rgbe);
        int shift = 0;
        while (row.hasRemaining()) {
            int pixel = file.getInt();
            if (pixel >>> 8 == 0x010101 && row.position() > 0 && shift <= 8) {
                int last = row.getInt(row.position() - 4);
                int count = (pixel & 0xff) << shift;
                for (int left = checkedRun(count, row.remaining() / 4); left > 0; left--) {
                    row.putInt(last);
                }
                shift += 8;
            } else {
                row.putInt(pixel);
                shift = 0;
            }
        }
    }

    private static int checkedRun(int pixels, int room) throws ImageException {
        if (pixels > room) {
            throw ImageException.damaged(ImageFormat.HDR, "a run passes the end of its row");
        }
        return pixels;
    }
}
