package io.embercast.engine.models;

import io.embercast.graph.problems.Words;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The files that a model may read: those of its zip, or those in and under its folder. No name leads out of them. */
final class ModelFiles implements AutoCloseable {
    private static final int MAX_FILE_BYTES = 1 << 30;
    private static final long MAX_TOTAL_BYTES = 4L << 30;
    private static final int MAX_LISTED = 20_000;
    private static final int MAX_DEPTH = 4;

    private final Path root;
    private final @Nullable ZipFile zip;
    private @Nullable List<String> names;
    private long bytesRead;

    private ModelFiles(Path root, @Nullable ZipFile zip) {
        this.root = root;
        this.zip = zip;
    }

    static ModelFiles under(Path folder) throws IOException {
        return new ModelFiles(folder.toRealPath(), null);
    }

    /** One file, with no companions. */
    static ModelFiles only(Path file) throws IOException {
        return new ModelFiles(file.toRealPath(), null);
    }

    static ModelFiles inZip(Path file) throws IOException {
        try {
            return new ModelFiles(file, new ZipFile(file.toFile(), StandardCharsets.UTF_8));
        } catch (ZipException namesInACodePage) {
            return new ModelFiles(file, new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1));
        }
    }

    /** Every file that is not hidden, in order. */
    List<String> names() {
        if (names == null) {
            try (Stream<String> all = zip == null
                    ? walk(root.toFile(), "", MAX_DEPTH)
                    : zip.stream().filter(it -> !it.isDirectory()).map(ZipEntry::getName)) {
                names = all.limit(MAX_LISTED)
                        .filter(it ->
                                !it.startsWith("__MACOSX/") && !lastPart(it).startsWith("."))
                        .sorted()
                        .toList();
            }
        }
        return names;
    }

    private static Stream<String> walk(File folder, String prefix, int depth) {
        File[] files = depth == 0 ? null : folder.listFiles();
        return Stream.ofNullable(files)
                .flatMap(Arrays::stream)
                .filter(it -> !it.isHidden() && !Files.isSymbolicLink(it.toPath()))
                .flatMap(it -> it.isDirectory()
                        ? walk(it, prefix + it.getName() + "/", depth - 1)
                        : Stream.of(prefix + it.getName()));
    }

    /**
     * The file that another one means by a reference. Exporters write paths of the artist's machine, in any case, and
     * an upload of loose files loses their folders, so a file of the same name in any place will do.
     */
    Optional<String> find(String referrer, String reference) {
        String written = reference.replace('\\', '/').strip();
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (referrer + "/../" + written).split("/", -1)) {
            if (part.equals("..")) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        String meant = String.join("/", parts);
        if (exists(meant)) {
            return Optional.of(meant);
        }
        return Stream.concat(
                        names().stream().filter(it -> it.replace('\\', '/').equalsIgnoreCase(meant)),
                        names().stream().filter(it -> lastPart(it).equalsIgnoreCase(lastPart(written))))
                .filter(this::exists)
                .findFirst();
    }

    static String lastPart(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    private boolean exists(String name) {
        if (zip != null) {
            return zip.getEntry(name) != null;
        }
        try {
            Path real = root.resolve(name).toRealPath();
            return !name.isEmpty() && real.startsWith(root) && Files.isRegularFile(real);
        } catch (IOException | InvalidPathException absent) {
            return false;
        }
    }

    /** Reads a file that {@link #find} or {@link #names} gave. The one file of {@link #only} has an empty name. */
    byte[] read(String name) {
        try (InputStream in =
                zip == null ? Files.newInputStream(root.resolve(name)) : zip.getInputStream(zip.getEntry(name))) {
            long size = zip == null
                    ? Files.size(root.resolve(name))
                    : zip.getEntry(name).getSize();
            bytesRead += size;
            if (size < 0 || size > MAX_FILE_BYTES || bytesRead > MAX_TOTAL_BYTES) {
                throw new ModelException("a model's files may hold 1 GB each and 4 GB in all");
            }
            return in.readNBytes((int) size);
        } catch (IOException e) {
            throw new ModelException("its file " + Words.quote(name) + " cannot be read: " + e.getMessage());
        }
    }

    static String missing(String reference) {
        return "its file \"" + lastPart(reference) + "\" is missing";
    }

    @Override
    public void close() throws IOException {
        if (zip != null) {
            zip.close();
        }
    }
}
