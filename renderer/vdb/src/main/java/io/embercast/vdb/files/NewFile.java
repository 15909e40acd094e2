package io.embercast.vdb.files;

import io.embercast.vdb.AnyGrid;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A file being written beside its target, which it replaces only once it is whole. */
final class NewFile {
    private static final int SLICE_BYTES = 1 << 20;
    private static final int LINES_AT_ONCE = 1 << 14;

    private final Path target;
    private final FileChannel channel;
    private long size;

    private NewFile(Path target, FileChannel channel) {
        this.target = target;
        this.channel = channel;
    }

    static void write(Path target, Consumer<NewFile> content) {
        Path partial = target.resolveSibling("." + UUID.randomUUID() + ".partial");
        try {
            try {
                try (FileChannel channel =
                        FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                    content.accept(new NewFile(target, channel));
                    channel.force(false);
                }
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new VolumeException(target + " cannot be written", e);
        }
    }

    long size() {
        return size;
    }

    void append(Output bytes) {
        overwrite(size, bytes);
        size += bytes.size();
    }

    void appendLines(int count, IntFunction<String> lines) {
        for (int first = 0; first < count; first += LINES_AT_ONCE) {
            Output out = new Output();
            out.text(IntStream.range(first, Math.min(count, first + LINES_AT_ONCE))
                    .parallel()
                    .mapToObj(lines)
                    .collect(Collectors.joining("\n", "", "\n")));
            append(out);
        }
    }

    void overwrite(long offset, Output bytes) {
        ByteBuffer source = bytes.written();
        try {
            // The channel copies all that it is handed into native memory, so it gets a slice at a time.
            while (source.position() < bytes.size()) {
                source.limit(source.position() + Math.min(SLICE_BYTES, bytes.size() - source.position()));
                channel.write(source, offset + source.position());
            }
        } catch (IOException e) {
            throw new VolumeException(target + " cannot be written", e);
        }
    }

    VolumeException refusal(AnyGrid grid, String cause) {
        return new VolumeException(target + ", grid " + Input.quote(grid.name()) + ": " + cause);
    }
}
