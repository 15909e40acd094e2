package io.embercast.vdb.files;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A little-endian cursor over a file or an array, for one thread. Every length is checked against the bytes that
 * are really there before anything is allocated, and every error names the place.
 */
final class Input {
    private static final int FIRST_WINDOW_BYTES = 4 << 10;
    private static final int FULL_WINDOW_BYTES = 128 << 10;
    static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 16;
    private static final int MAX_NAME_BYTES = 1 << 16;
    private static final int LEAF_OVERHEAD_BYTES = 200;

    private final @Nullable FileChannel channel;
    private final String fileName;
    private final String place;
    private final long size;
    private ByteBuffer window;
    private long windowStart;

    private Input(@Nullable FileChannel channel, String fileName, String place, long size, ByteBuffer window) {
        this.channel = channel;
        this.fileName = fileName;
        this.place = place;
        this.size = size;
        this.window = window.order(ByteOrder.LITTLE_ENDIAN);
    }

    static Input of(FileChannel channel, String fileName) throws IOException {
        return new Input(channel, fileName, fileName, channel.size(), ByteBuffer.allocate(0));
    }

    static Input of(byte[] bytes, String fileName) {
        return new Input(null, fileName, fileName, bytes.length, ByteBuffer.wrap(bytes));
    }

    /** Opens a file for as long as the action runs. */
    static <T> T with(Path path, String fileName, Function<Input, T> action) {
        try (FileChannel channel = FileChannel.open(path)) {
            return action.apply(of(channel, fileName));
        } catch (OutOfMemoryError e) {
            // The grid would fit an empty heap, but not this one. All that was loaded of it is garbage by now.
            throw new VolumeException(fileName + ": there is not enough free memory to load it");
        } catch (IOException e) {
            throw new VolumeException(fileName, e);
        }
    }

    /** A cursor over bytes that were unpacked from this file. */
    Input over(byte[] unpacked) {
        return new Input(null, fileName, place + " (unpacked)", unpacked.length, ByteBuffer.wrap(unpacked));
    }

    /** Another cursor, which another thread may use. */
    Input at(long position) {
        return fork(place).seek(position);
    }

    /** Another cursor, whose errors name a grid. */
    Input inGrid(String name, long position) {
        return fork(fileName + ", grid " + quote(name)).seek(position);
    }

    private Input fork(String newPlace) {
        return new Input(
                channel, fileName, newPlace, size, channel == null ? window.duplicate() : ByteBuffer.allocate(0));
    }

    /** Text from a file, made fit for one line of a message. */
    static String quote(String text) {
        String shown = text.length() > 80 ? text.substring(0, 80) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
    }

    /** Damage at the cursor. */
    VolumeException error(String cause) {
        return new VolumeException(place + ", byte " + position() + ": " + cause);
    }

    /** Something sound that we do not read. */
    VolumeException refusal(String cause) {
        return new VolumeException(place + ": " + cause);
    }

    /** Refuses, before it is tried, an allocation that would take most of the heap. */
    void requireMemory(long bytes) {
        long limit = Runtime.getRuntime().maxMemory() / 10 * 9;
        if (bytes > limit) {
            throw refusal("it needs " + (bytes >> 20) + " MiB of memory, and there are " + (limit >> 20) + " MiB");
        }
    }

    void requireMemoryForLeaves(long leaves, ValueType type) {
        requireMemory(leaves * ((long) Leaf.VOXELS * type.bytes() + LEAF_OVERHEAD_BYTES));
    }

    long size() {
        return size;
    }

    long position() {
        return windowStart + window.position();
    }

    long remaining() {
        return size - position();
    }

    Input seek(long position) {
        if (position < 0 || position > size) {
            throw refusal("byte " + position + " is wanted, but the file has " + size + ": it is cut short or damaged");
        }
        if (position >= windowStart && position <= windowStart + window.limit()) {
            window.position((int) (position - windowStart));
        } else {
            windowStart = position;
            window.limit(0);
        }
        return this;
    }

    void require(long bytes) {
        if (bytes < 0) {
            throw error("a length of " + bytes + " is impossible: the file is damaged");
        }
        if (bytes > remaining()) {
            throw error(bytes + " more bytes are wanted, but " + remaining()
                    + " are left: the file is cut short or damaged");
        }
    }

    void skip(long bytes) {
        require(bytes);
        seek(position() + bytes);
    }

    int int8() {
        return load(1).get() & 0xff;
    }

    int int16() {
        return load(Short.BYTES).getShort() & 0xffff;
    }

    int int32() {
        return load(Integer.BYTES).getInt();
    }

    long int64() {
        return load(Long.BYTES).getLong();
    }

    float float32() {
        return load(Float.BYTES).getFloat();
    }

    double float64() {
        return load(Double.BYTES).getDouble();
    }

    Coord coord() {
        return new Coord(int32(), int32(), int32());
    }

    Vec3 vec3() {
        return new Vec3(float64(), float64(), float64());
    }

    Value value(ValueType type) {
        int offset = take(type.bytes());
        return type.ofBytes(array(), offset);
    }

    void mask(Mask target) {
        ByteBuffer source = load(target.size() / Byte.SIZE);
        for (int word = 0; word < target.size() / Long.SIZE; word++) {
            target.setWord(word, source.getLong());
        }
    }

    byte[] bytes(long count) {
        int offset = take(count);
        return Arrays.copyOfRange(array(), offset, offset + (int) count);
    }

    void bytes(byte[] target, int count) {
        load(count).get(target, 0, count);
    }

    /** A name that follows its 32-bit length. */
    String string() {
        return text(int32());
    }

    String text(int length) {
        if (length > MAX_NAME_BYTES) {
            throw error("a name of " + length + " bytes is impossible: the file is damaged");
        }
        return new String(bytes(length), StandardCharsets.UTF_8);
    }

    /** Passes over bytes and gives their offset in {@link #array()}, where they stay until the next read. */
    int take(long count) {
        require(count);
        if (count > MAX_ARRAY_BYTES) {
            throw error("a block of " + count + " bytes is too large to read");
        }
        int offset = load((int) count).position();
        window.position(offset + (int) count);
        return offset;
    }

    byte[] array() {
        return window.array();
    }

    private ByteBuffer load(int count) {
        if (window.remaining() < count) {
            require(count);
            refill(count);
        }
        return window;
    }

    private void refill(int count) {
        windowStart = position();
        // The window starts small and grows, so that a listing reads little and a load makes few calls.
        int wanted = Math.max(count, Math.min(FULL_WINDOW_BYTES, Math.max(FIRST_WINDOW_BYTES, window.capacity() * 4)));
        if (wanted > window.capacity()) {
            requireMemory(2L * wanted);
            window = ByteBuffer.allocate(wanted).order(ByteOrder.LITTLE_ENDIAN);
        }
        window.clear().limit(wanted);
        try {
            while (window.position() < count) {
                if (Objects.requireNonNull(channel).read(window, windowStart + window.position()) < 0) {
                    throw error("the file was cut short while it was being read");
                }
            }
        } catch (IOException e) {
            throw new VolumeException(place, e);
        }
        window.flip();
    }
}
