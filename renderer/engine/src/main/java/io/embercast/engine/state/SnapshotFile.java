package io.embercast.engine.state;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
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
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
            out.writeLong(MAGIC);
            out.writeLong(snapshot.step());
            out.writeInt(snapshot.names().size());
            for (String name : snapshot.names()) {
                ByteBuffer section = snapshot.get(name);
                out.writeUTF(name);
                out.writeInt(section.remaining());
                Channels.newChannel(out).write(section);
            }
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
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
