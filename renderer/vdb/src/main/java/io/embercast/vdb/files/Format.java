package io.embercast.vdb.files;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** The kinds of volume file, told apart by their first eight bytes. */
enum Format {
    OPENVDB,
    NANOVDB,
    NUMPY;

    static Optional<Format> of(byte[] head) {
        if (head.length < Long.BYTES) {
            return Optional.empty();
        }
        long magic = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getLong();
        if (magic == VdbReader.MAGIC) {
            return Optional.of(OPENVDB);
        }
        if (NanoLayout.isMagic(magic)) {
            return Optional.of(NANOVDB);
        }
        return (magic & 0xffffffffffffL) == NpyHeader.MAGIC ? Optional.of(NUMPY) : Optional.empty();
    }

    Contents list(Input in) {
        return switch (this) {
            case OPENVDB -> VdbReader.list(in);
            case NANOVDB -> NanoReader.list(in);
            case NUMPY -> NpyGrid.list(in);
        };
    }
}
