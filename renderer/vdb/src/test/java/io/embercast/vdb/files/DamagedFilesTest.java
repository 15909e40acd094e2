package io.embercast.vdb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.embercast.vdb.Grid;
import io.embercast.vdb.SampleGrids;
import io.embercast.vdb.ValueType;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever has happened to a file, reading it ends soon, with little memory and no error but our own. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = ThreadMode.SEPARATE_THREAD)
class DamagedFilesTest {
    private static final long MAX_ALLOCATED_BYTES = 32 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final List<Grid> GRIDS =
            List.of(SampleGrids.small(ValueType.FLOAT), SampleGrids.small(ValueType.BOOL));
    private static final int[] AWKWARD_NUMBERS = {-1, 0, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, 1 << 28, -4096};

    @TempDir
    Path folder;

    enum Kind {
        VDB_RAW,
        VDB_ZIP_HALF,
        VDB_BLOSC,
        VDB_STREAM,
        NANO_RAW,
        NANO_ZIP,
        NANO_BLOSC_FPN,
        NANO_BUFFERS,
        NUMPY
    }

    @ParameterizedTest
    @EnumSource
    void everyCutIsAnError(Kind kind) throws IOException {
        byte[] whole = sample(kind);
        assertThat(read(whole)).isEmpty();
        Random random = new Random(5);
        for (int i = 0; i < 100; i++) {
            int length = i == 0 ? whole.length - 1 : place(random, whole);
            assertThat(read(Arrays.copyOf(whole, length)))
                    .as("cut to %d bytes", length)
                    .isPresent();
        }
    }

    @ParameterizedTest
    @EnumSource
    void corruptionIsAnErrorOrOtherValues(Kind kind) throws IOException {
        byte[] whole = sample(kind);
        Random random = new Random(6);
        int errors = 0;
        for (int i = 0; i < 400; i++) {
            ByteBuffer damaged = ByteBuffer.wrap(whole.clone()).order(ByteOrder.LITTLE_ENDIAN);
            int number =
                    random.nextBoolean() ? random.nextInt() : AWKWARD_NUMBERS[random.nextInt(AWKWARD_NUMBERS.length)];
            int at = Math.min(whole.length - Integer.BYTES, place(random, whole));
            errors += read((i % 2 == 0 ? damaged.putInt(at, number) : damaged.put(at, (byte) number)).array())
                            .isPresent()
                    ? 1
                    : 0;
        }
        assertThat(errors).isPositive();
    }

    @ParameterizedTest
    @ValueSource(longs = {-1L << 40, -5, Long.MIN_VALUE, 1L << 31, Long.MAX_VALUE})
    void anImpossibleBlockLengthIsNamed(long length) throws IOException {
        byte[] bytes = sample(Kind.VDB_BLOSC);
        // The first block is the upper branch's: no active tile, so no bytes. Its masks and a code come before.
        int at = (int) ((VdbGrid) list(bytes).grids().get(0)).location().start() + 28 + 2 * 4096 + 1;
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(at, length);

        assertThat(read(bytes).orElseThrow())
                .startsWith("sample, grid \"float\", byte " + (at + 8) + ": a block length of " + length);
    }

    @ParameterizedTest
    @EnumSource(names = {"VDB_BLOSC", "VDB_STREAM", "NANO_ZIP", "NANO_BUFFERS"})
    void gridsBeforeACutAreKept(Kind kind) throws IOException {
        byte[] whole = sample(kind);
        VolumeFile file = open(Arrays.copyOf(whole, whole.length - 100));

        SampleGrids.assertAlike(file.read("float"), GRIDS.get(0), 0);
        assertThatThrownBy(() -> file.read("bool")).hasMessageContainingAll("\"bool\"", "cut short");
    }

    @Test
    void whatIsNoVolumeIsNamedAsSuch() throws IOException {
        assertThat(read(new byte[0])).contains("sample: the file is empty");
        assertThat(read("version https://git-lfs".getBytes(StandardCharsets.UTF_8))
                        .orElseThrow())
                .contains("not an OpenVDB");
        assertThat(VolumeFile.isVolume(folder.resolve("sample"))).isFalse();
        assertThatThrownBy(() -> VolumeFile.open(folder)).hasMessageContaining("not a file");
        assertThatThrownBy(() -> VolumeFile.open(folder.resolve("gone"))).hasMessageContaining("no such file");
    }

    @Test
    void aFileThatChangedAfterOpeningIsNotMisread() throws IOException {
        VolumeFile file = open(sample(Kind.VDB_RAW));
        sample(Kind.VDB_BLOSC);
        assertThatThrownBy(() -> file.read("float")).hasMessageContaining("has changed");
    }

    /** Headers are small and matter most, so half of the places are near the start. Tables of zeros matter least. */
    private static int place(Random random, byte[] file) {
        if (random.nextBoolean()) {
            return random.nextInt(Math.min(file.length, 1400));
        }
        return random.ints(50, 0, file.length)
                .filter(at -> file[at] != 0 && file[at] != 0x40)
                .findFirst()
                .orElse(0);
    }

    /** The error's message, if there is one. */
    private Optional<String> read(byte[] bytes) throws IOException {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try {
            open(bytes).readAll();
            return Optional.empty();
        } catch (VolumeException e) {
            assertThat(e.getMessage()).startsWith("sample").doesNotContain("\n", "Exception");
            return Optional.of(e.getMessage());
        } finally {
            assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATED_BYTES);
        }
    }

    private VolumeFile open(byte[] bytes) throws IOException {
        return VolumeFile.open(Files.write(folder.resolve("sample"), bytes), "sample");
    }

    private Contents list(byte[] bytes) throws IOException {
        try (FileChannel channel = FileChannel.open(Files.write(folder.resolve("sample"), bytes))) {
            return VdbReader.list(Input.of(channel, "sample"));
        }
    }

    private byte[] sample(Kind kind) throws IOException {
        Path path = folder.resolve("sample");
        OpenVdbWriter open = new OpenVdbWriter();
        NanoVdbWriter nano = new NanoVdbWriter();
        switch (kind) {
            case VDB_RAW -> open.withCompression(Compression.NONE).write(path, GRIDS);
            case VDB_ZIP_HALF ->
                open.withCompression(Compression.ZIP).withHalfFloats(true).write(path, GRIDS);
            case VDB_BLOSC, VDB_STREAM -> open.write(path, GRIDS);
            case NANO_RAW -> nano.write(path, GRIDS);
            case NANO_ZIP -> nano.withCompression(Compression.ZIP).write(path, GRIDS);
            case NANO_BLOSC_FPN ->
                nano.withCompression(Compression.BLOSC)
                        .withQuantization(Quantization.FPN)
                        .write(path, GRIDS);
            case NANO_BUFFERS -> nano.writeBuffers(path, GRIDS);
            case NUMPY ->
                Files.writeString(
                        path,
                        "\u0093NUMPY\1\0\70\0" + "{'descr':'<f4','fortran_order':False,'shape':(3,4,5)}  \n"
                                + "abcd".repeat(60),
                        StandardCharsets.ISO_8859_1);
        }
        byte[] bytes = Files.readAllBytes(path);
        if (kind == Kind.VDB_STREAM) {
            int hasOffsetsAt = 20;
            bytes[hasOffsetsAt] = 0;
        }
        return bytes;
    }
}
