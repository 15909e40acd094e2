package io.embercast.vdb.files;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Value;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Little-endian bytes that grow in memory. */
final class Output {
    private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

    int size() {
        return buffer.position();
    }

    ByteBuffer written() {
        return ByteBuffer.wrap(buffer.array(), 0, size());
    }

    void int8(int value) {
        room(1).put((byte) value);
    }

    void int16(int value) {
        room(Short.BYTES).putShort((short) value);
    }

    void int32(int value) {
        room(Integer.BYTES).putInt(value);
    }

    void int64(long value) {
        room(Long.BYTES).putLong(value);
    }

    void doubles(double... values) {
        for (double value : values) {
            room(Double.BYTES).putDouble(value);
        }
    }

    void floats(double... values) {
        for (double value : values) {
            room(Float.BYTES).putFloat((float) value);
        }
    }

    void coord(Coord coord) {
        room(3 * Integer.BYTES).putInt(coord.x()).putInt(coord.y()).putInt(coord.z());
    }

    void value(Value value) {
        int bytes = value.type().bytes();
        value.copyTo(room(bytes).array(), size(), 1);
        buffer.position(size() + bytes);
    }

    void mask(Mask mask) {
        for (int word = 0; word < mask.size() / Long.SIZE; word++) {
            int64(mask.word(word));
        }
    }

    void bytes(byte[] source, int from, int count) {
        room(count).put(source, from, count);
    }

    void bytes(ByteBuffer source) {
        room(source.remaining()).put(source);
    }

    /** Bytes after their 32-bit length. */
    void counted(byte[] bytes) {
        int32(bytes.length);
        bytes(bytes, 0, bytes.length);
    }

    /** With no length before it. */
    void text(String text) {
        bytes(StandardCharsets.UTF_8.encode(text));
    }

    void string(String text) {
        counted(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes zeros up to an offset. */
    void padTo(int offset) {
        room(offset - size()).position(offset);
    }

    void setInt32(int offset, int value) {
        buffer.putInt(offset, value);
    }

    void setInt64(int offset, long value) {
        buffer.putLong(offset, value);
    }

    /** Makes room for further bytes at once, where their number is known. */
    void reserve(int bytes) {
        if (buffer.remaining() < bytes) {
            long capacity = Math.max((long) size() + bytes, Math.min(Input.MAX_ARRAY_BYTES, 2L * buffer.capacity()));
            buffer = ByteBuffer.allocate(Math.toIntExact(capacity))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        }
    }

    private ByteBuffer room(int bytes) {
        reserve(bytes);
        return buffer;
    }
}
