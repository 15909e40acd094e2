package io.embercast.server.assets;

import io.embercast.graph.limits.Limit;
import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Sha256;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.LocalDateTime;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.util.FileSystemUtils;

/** The files of one upload, on their way to the disk. Closing it removes whatever was not stored. */
public final class Upload implements AutoCloseable {
    private static final int MAX_FILES = 10_000;
    private static final int MAX_NAME_LENGTH = 255;
    private static final int BUFFER_BYTES = 256 << 10;
    /** Any fixed local time will do, but for the first second of 1980, which Java writes with a time zone. */
    private static final LocalDateTime ZIP_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** The upload as one file. */
    public record Content(Path file, String id, String name) {}

    private record Part(Path file, CRC32 crc, MessageDigest digest) {}

    private final Path folder;
    private final long maxBytes;
    private final SortedMap<String, Part> parts = new TreeMap<>();
    private OutputStream output = OutputStream.nullOutputStream();
    private boolean midFile;
    private long bytes;

    Upload(Path parent, long maxBytes) throws IOException {
        this.folder = Files.createTempDirectory(parent, "upload");
        this.maxBytes = maxBytes;
    }

    /** Takes the next piece of a file. The client's name for it is only ever a label, never a path on this disk. */
    public synchronized void append(String clientName, InputStream piece, boolean endsFile) throws IOException {
        if (!midFile) {
            startFile(clientName);
        }
        bytes += piece.transferTo(output);
        if (bytes > maxBytes) {
            throw tooLarge((maxBytes >> 20) + " MB" + Limit.UPLOAD_MEGABYTES.hint());
        }
        midFile = !endsFile;
        if (endsFile) {
            output.close();
        }
    }

    Upload addAll(List<Path> files) throws IOException {
        for (Path file : files) {
            try (InputStream content = Files.newInputStream(file)) {
                append(file.getFileName().toString(), content, true);
            }
        }
        return this;
    }

    /** A new folder that goes when this is closed. */
    public Path scratchFolder() throws IOException {
        return Files.createTempDirectory(folder, "scratch");
    }

    private void startFile(String clientName) throws IOException {
        String name = baseName(clientName);
        if (parts.containsKey(name)) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED, "duplicate-file", "The upload has two files named \"" + name + "\".");
        }
        if (parts.size() == MAX_FILES) {
            throw tooLarge(MAX_FILES + " files");
        }
        var part = new Part(folder.resolve(Integer.toString(parts.size())), new CRC32(), Sha256.start());
        parts.put(name, part);
        output = new CheckedOutputStream(hashingOutput(part.file(), part.digest()), part.crc());
    }

    /** One file stays as it is. Several become a zip, which has the same bytes whatever order they came in. */
    public synchronized Content finish() throws IOException {
        if (parts.isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED,
                    "no-file",
                    "The upload has no file in a part named \"file\". With curl, use -F file=@smoke.vdb.");
        }
        if (parts.size() > 1) {
            return zip();
        }
        Part only = parts.values().iterator().next();
        return new Content(only.file(), Sha256.finish(only.digest()), parts.firstKey());
    }

    private Content zip() throws IOException {
        Path file = folder.resolve("zip");
        MessageDigest digest = Sha256.start();
        try (var zip = new ZipOutputStream(hashingOutput(file, digest))) {
            zip.setMethod(ZipOutputStream.STORED);
            for (var named : parts.entrySet()) {
                Part part = named.getValue();
                var entry = new ZipEntry(named.getKey());
                entry.setTimeLocal(ZIP_TIME);
                entry.setSize(Files.size(part.file()));
                entry.setCrc(part.crc().getValue());
                zip.putNextEntry(entry);
                Files.copy(part.file(), zip);
                Files.delete(part.file());
            }
        }
        String main = parts.keySet().stream()
                .filter(name -> name.matches("(?i).*\\.(gltf|glb|fbx|obj)"))
                .findFirst()
                .orElse(parts.firstKey());
        String stem = main.replaceFirst("[-_. ]*\\d*(\\.[^.]*)?$", "");
        return new Content(file, Sha256.finish(digest), (stem.isEmpty() ? "sequence" : stem) + ".zip");
    }

    @Override
    public synchronized void close() throws IOException {
        try {
            output.close();
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private static OutputStream hashingOutput(Path file, MessageDigest digest) throws IOException {
        return new BufferedOutputStream(new DigestOutputStream(Files.newOutputStream(file), digest), BUFFER_BYTES);
    }

    private static String baseName(String clientName) {
        String name = clientName
                .substring(Math.max(clientName.lastIndexOf('/'), clientName.lastIndexOf('\\')) + 1)
                .replaceAll("\\p{Cntrl}", "")
                .strip();
        if (name.length() > MAX_NAME_LENGTH) {
            throw tooLarge(MAX_NAME_LENGTH + " characters in a file's name");
        }
        return name.matches("\\.*") ? "file" : name;
    }

    private static Refusal tooLarge(String limit) {
        return new Refusal(Refusal.Kind.TOO_LARGE, "too-large", "The upload is over the limit of " + limit + ".");
    }
}
