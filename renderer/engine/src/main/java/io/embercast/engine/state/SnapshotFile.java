package io.embercast.engine.state;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** A snapshot on disk, for the next worker of a session. It is scratch: a file that does not read is ignored. */
public final class SnapshotFile {
    /** Changes with the meaning of any section. */
    private static final long MAGIC = 0x4543_534e_4150_0001L;

    private SnapshotFile() {}

    /** Replaces the file only when the new one is whole. */
    public static void write(Snapshot snapshot, Path file) throws IOException {
        Path partial = file.resolveSibling(file.getFileName() + ".partial");
        try (FileChannel channel = FileChannel.open(partial, CREATE, WRITE, TRUNCATE_EXISTING)) {
            var heads = new ByteArrayOutputStream();
            var out = new DataOutputStream(heads);
            out.writeLong(MAGIC);
            out.writeLong(snapshot.step());
            out.writeInt(snapshot.names().size());
            writeAll(ByteBuffer.wrap(heads.toByteArray()), channel);
            for (String name : snapshot.names()) {
                ByteBuffer section = snapshot.get(name);
                heads.reset();
                out.writeUTF(name);
                out.writeInt(section.remaining());
                writeAll(ByteBuffer.wrap(heads.toByteArray()), channel);
                writeAll(section, channel);
            }
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void writeAll(ByteBuffer bytes, FileChannel channel) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    public static Optional<Snapshot> read(Path file) {
        Snapshot snapshot = null;
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            if (in.readLong() != MAGIC) {
                return Optional.empty();
            }
            snapshot = new Snapshot(in.readLong());
            for (int left = in.readInt(); left > 0; left--) {
                String name = in.readUTF();
                int sizeBytes = in.readInt();
                if (sizeBytes < 0 || sizeBytes > Files.size(file)) {
                    throw new EOFException();
                }
                fill(snapshot.add(name, sizeBytes), in);
            }
            return Optional.of(snapshot);
        } catch (IOException unreadable) {
            if (snapshot != null) {
                snapshot.close();
            }
            return Optional.empty();
        }
    }

    private static void fill(ByteBuffer section, DataInputStream in) throws IOException {
        byte[] piece = new byte[1 << 16];
        while (section.hasRemaining()) {
            int length = Math.min(piece.length, section.remaining());
            in.readFully(piece, 0, length);
            section.put(piece, 0, length);
        }
    }
}
