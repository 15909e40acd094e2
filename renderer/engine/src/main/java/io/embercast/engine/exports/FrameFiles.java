package io.embercast.engine.exports;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The files of a sequence, numbered from 1. The last run of {@code #} in a name stands for the number, with that many
 * digits at least. A name that ends in {@code .zip} is one file that holds them all.
 */
final class FrameFiles implements Closeable {
    private static final Pattern NUMBERED = Pattern.compile("(?s)(.*?)(#+)([^#]*)");
    private static final LocalDateTime ZIP_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Path out;
    private final Matcher name;
    private final @Nullable ZipOutputStream zip;
    private int count;

    private FrameFiles(Path out, Matcher name, @Nullable ZipOutputStream zip) {
        this.out = out;
        this.name = name;
        this.zip = zip;
    }

    static FrameFiles open(Path out, String extension) throws IOException {
        String file = String.valueOf(out.getFileName());
        boolean isZip = file.toLowerCase(Locale.ROOT).endsWith(".zip");
        Matcher name = NUMBERED.matcher(isZip ? "frame_####." + extension : file);
        if (!name.matches()) {
            throw new IOException(out + " has no # to stand for the frame's number.");
        }
        if (!isZip) {
            return new FrameFiles(out, name, null);
        }
        var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(WholeFile.partialOf(out))));
        // The pictures are compressed already.
        zip.setLevel(Deflater.NO_COMPRESSION);
        return new FrameFiles(out, name, zip);
    }

    void add(byte[] picture) throws IOException {
        String number = String.format(Locale.ROOT, "%0" + name.group(2).length() + "d", ++count);
        String file = name.group(1) + number + name.group(3);
        if (zip == null) {
            WholeFile.write(out.resolveSibling(file), picture);
        } else {
            var entry = new ZipEntry(file);
            entry.setTimeLocal(ZIP_TIME);
            zip.putNextEntry(entry);
            zip.write(picture);
        }
    }

    void finish() throws IOException {
        if (zip != null) {
            zip.close();
            Files.move(WholeFile.partialOf(out), out, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        if (zip != null) {
            Files.deleteIfExists(WholeFile.partialOf(out));
            zip.close();
        }
    }
}
