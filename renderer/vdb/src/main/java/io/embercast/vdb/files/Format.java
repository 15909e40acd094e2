package io.embercast.vdb.files;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** The kinds of volume file, told apart by their first eight bytes. */
enum Format {
    OPENVDB;

    static Optional<Format> of(byte[] head) {
        if (head.length < Long.BYTES) {
            return Optional.empty();
        }
        long magic = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getLong();
        return magic == VdbReader.MAGIC ? Optional.of(OPENVDB) : Optional.empty();
    }

    Contents list(Input in) {
        return VdbReader.list(in);
    }
}
