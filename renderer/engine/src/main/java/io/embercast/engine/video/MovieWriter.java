package io.embercast.engine.video;

import io.embercast.engine.images.Image8;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes frames to an .mp4, a .webm or a .gif. The movie grows in a hidden file beside its destination, which is
 * replaced only by {@link #finish}. Every {@link IOException} has a message fit for the user.
 */
public final class MovieWriter implements AutoCloseable {
    private static final Set<String> EXTENSIONS = Set.of(".mp4", ".webm", ".gif");
    private static final int MAX_SIDE = 16_384;
    private static final double MIN_FRAMES_PER_SECOND = 0.01;
    private static final int MAX_FRAMES_PER_SECOND = 1000;

    private final Path out;
    private final Path partial;
    private final int width;
    private final int height;
    private @Nullable Movie movie;
    private boolean empty = true;

    private MovieWriter(Path out, Path partial, int width, int height, Movie movie) {
        this.out = out;
        this.partial = partial;
        this.width = width;
        this.height = height;
        this.movie = movie;
    }

    /** Whether the name ends in .mp4, .webm or .gif, in any case. */
    public static boolean supports(Path out) {
        return EXTENSIONS.contains(extension(out));
    }

    /** An .mp4 of odd width or height repeats its last column or row once. The others are exact. */
    public static MovieWriter open(Path out, int width, int height, double framesPerSecond) throws IOException {
        return open(out, width, height, framesPerSecond, false, false);
    }

    /** Only a .webm can keep the frames' alpha. A .gif leaves the sound out. */
    public static MovieWriter open(
            Path out, int width, int height, double framesPerSecond, boolean alpha, boolean sound) throws IOException {
        validate(out, width, height, framesPerSecond);
        if (alpha && !extension(out).equals(".webm")) {
            throw failure(out, "of the movie formats, only .webm has alpha");
        }
        Path partial = out.toAbsolutePath().resolveSibling(".embercast-" + UUID.randomUUID() + ".part");
        try {
            Movie movie = switch (extension(out)) {
                case ".mp4" -> new Mp4Movie(partial, width, height, framesPerSecond, sound);
                case ".webm" -> new WebmMovie(partial, width, height, framesPerSecond, alpha, sound);
                default -> new GifMovie(partial, width, height, framesPerSecond);
            };
            // For a render that is ended with Ctrl-C.
            partial.toFile().deleteOnExit();
            return new MovieWriter(out, partial, width, height, movie);
        } catch (VideoException | IOException e) {
            Files.deleteIfExists(partial);
            throw failure(out, e);
        }
    }

    private static void validate(Path out, int width, int height, double framesPerSecond) throws IOException {
        Path folder = out.toAbsolutePath().getParent();
        if (!supports(out)) {
            throw failure(out, "a movie's name ends in .mp4, .webm or .gif");
        }
        if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE) {
            throw failure(out, "a movie is 1 to " + MAX_SIDE + " pixels a side, not " + width + "x" + height);
        }
        if (!(framesPerSecond >= MIN_FRAMES_PER_SECOND && framesPerSecond <= MAX_FRAMES_PER_SECOND)) {
            throw failure(
                    out,
                    "a movie has " + MIN_FRAMES_PER_SECOND + " to " + MAX_FRAMES_PER_SECOND + " frames a second, not "
                            + framesPerSecond);
        }
        if (folder == null || !Files.isDirectory(folder)) {
            throw failure(out, "its folder does not exist");
        }
        if (!Files.isWritable(folder)) {
            throw failure(out, "its folder is not writable");
        }
        if (Files.isDirectory(out)) {
            throw failure(out, "it is a folder");
        }
    }

    /** Adds a frame of the size given to {@link #open}. */
    public void write(Image8 frame) throws IOException {
        if (frame.width() != width || frame.height() != height) {
            throw new IllegalArgumentException("The movie takes frames of " + width + "x" + height + ", not "
                    + frame.width() + "x" + frame.height());
        }
        try {
            openMovie().write(frame);
            empty = false;
        } catch (VideoException | IOException e) {
            close();
            throw failure(out, e);
        }
    }

    /** Adds left and right samples, at {@link SoundReader#SAMPLE_RATE}, to a movie that was opened with sound. */
    public void writeSound(float[] stereo) throws IOException {
        try {
            openMovie().writeSound(stereo);
        } catch (VideoException e) {
            close();
            throw failure(out, e);
        }
    }

    /** Ends the movie and puts it in place. */
    public void finish() throws IOException {
        Movie ending = openMovie();
        try {
            if (empty) {
                throw new IOException("a movie needs at least one frame");
            }
            ending.finish();
            try (FileChannel file = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                file.force(true);
            }
            Files.move(partial, out, StandardCopyOption.ATOMIC_MOVE);
        } catch (VideoException | IOException e) {
            throw failure(out, e);
        } finally {
            close();
        }
    }

    /** Without {@link #finish}, discards the frames and leaves the destination as it was. */
    @Override
    public void close() throws IOException {
        Movie closing = movie;
        movie = null;
        if (closing != null) {
            closing.close();
            Files.deleteIfExists(partial);
        }
    }

    private Movie openMovie() {
        if (movie == null) {
            throw new IllegalStateException("The movie is closed");
        }
        return movie;
    }

    private static String extension(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        return name.substring(Math.max(0, name.lastIndexOf('.')));
    }

    private static IOException failure(Path out, String reason) {
        return new IOException("Cannot write " + out + ": " + reason);
    }

    private static IOException failure(Path out, Exception cause) {
        return new IOException("Cannot write " + out + ": " + cause.getMessage(), cause);
    }
}
