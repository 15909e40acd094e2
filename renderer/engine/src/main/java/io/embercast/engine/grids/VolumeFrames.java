package io.embercast.engine.grids;

import static java.util.Objects.requireNonNull;

import io.embercast.vdb.files.VolumeException;
import io.embercast.vdb.files.VolumeFile;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The frames of a volume asset: one file, or the numbered volumes in a folder or a zip. */
public final class VolumeFrames {
    private static final Pattern VOLUME_NAME = Pattern.compile("(?i)(?!__MACOSX/)(.*/)?[^./][^/]*\\.(n?vdb|npy)");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final long MAX_FRAME_BYTES = 8L << 30;
    private static final int MAX_EXPANSION = 1100;

    private record Frame(String name, long bytes) {}

    private enum Holder {
        FILE,
        FOLDER,
        ZIP
    }

    private final Path path;
    private final Holder holder;
    private final List<Frame> frames;

    private VolumeFrames(Path path, Holder holder, Stream<Frame> frames) {
        this.path = path;
        this.holder = holder;
        this.frames = frames.filter(frame ->
                        holder == Holder.FILE || VOLUME_NAME.matcher(frame.name).matches())
                .sorted(Comparator.comparing(frame -> inNumberOrder(frame.name)))
                .toList();
    }

    public static VolumeFrames require(Path path, String displayName) throws IOException {
        return at(path, displayName)
                .orElseThrow(() -> new IOException("it is not a .vdb, .nvdb or .npy file, or a folder or zip of them"));
    }

    /** Empty when there is no volume at the path. */
    public static Optional<VolumeFrames> at(Path path, String displayName) throws IOException {
        VolumeFrames found;
        if (Files.isDirectory(path)) {
            // A link could lead a server out of the folder that it may read.
            try (Stream<Path> files = Files.list(path)) {
                found = new VolumeFrames(
                        path,
                        Holder.FOLDER,
                        files.filter(it -> !Files.isSymbolicLink(it))
                                .map(Path::toFile)
                                .map(it -> new Frame(it.getName(), it.length())));
            }
        } else if (VolumeFile.isVolume(path)) {
            found = new VolumeFrames(path, Holder.FILE, Stream.of(new Frame(displayName, 0)));
        } else {
            try (ZipFile zip = openZip(path)) {
                found = new VolumeFrames(
                        path, Holder.ZIP, zip.stream().map(it -> new Frame(it.getName(), it.getSize())));
            } catch (ZipException | EOFException notAZip) {
                return Optional.empty();
            }
        }
        return found.frames.isEmpty() ? Optional.empty() : Optional.of(found);
    }

    /** Zips from Windows have names in a code page, which need not be UTF-8. Those that say they are, are read so. */
    private static ZipFile openZip(Path path) throws IOException {
        return new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    }

    /** Text that sorts frame 9 before frame 10. */
    private static String inNumberOrder(String name) {
        return NUMBER.matcher(name)
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }

    public int count() {
        return frames.size();
    }

    /** Reads the largest frame that can be read, which stands for the whole sequence. */
    public <T> T readFullest(Function<VolumeFile, T> reading) throws IOException {
        List<Integer> bySize = IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingLong(frame -> -frames.get(frame).bytes))
                .toList();
        IOException first = null;
        for (int frame : bySize) {
            try {
                return read(frame, reading);
            } catch (IOException damaged) {
                first = first == null ? damaged : first;
            }
        }
        throw requireNonNull(first);
    }

    /**
     * Reads a frame. Any thread may.
     *
     * @throws IOException whose message names the frame and the cause
     */
    public <T> T read(int frame, Function<VolumeFile, T> reading) throws IOException {
        String name = frames.get(frame).name;
        try {
            if (holder != Holder.ZIP) {
                return reading.apply(VolumeFile.open(holder == Holder.FILE ? path : path.resolve(name), name));
            }
            Path copy = Files.createTempFile("embercast-frame", null);
            try {
                unzip(name, copy);
                return reading.apply(VolumeFile.open(copy, name));
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (VolumeException damaged) {
            throw new IOException(damaged.getMessage(), damaged);
        }
    }

    private void unzip(String name, Path target) throws IOException {
        try (ZipFile zip = openZip(path);
                FileChannel output = FileChannel.open(target, StandardOpenOption.WRITE)) {
            ZipEntry entry = zip.getEntry(name);
            if (entry.getSize() > Math.min(MAX_FRAME_BYTES, MAX_EXPANSION * Files.size(path))) {
                throw new IOException(
                        name + ": it would unpack to " + (entry.getSize() >> 20) + " MB, which is too large");
            }
            output.transferFrom(Channels.newChannel(zip.getInputStream(entry)), 0, entry.getSize());
        } catch (ZipException | EOFException damaged) {
            throw new IOException(name + ": the zip is damaged there", damaged);
        }
    }
}
