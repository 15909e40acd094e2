package io.embercast.engine.video;

import java.util.Locale;
import java.util.Optional;

/** Reads the start of an AV1 sequence header (sections 5.3 and 5.5 of the specification). */
final class Av1Header {
    private static final int SEQUENCE_HEADER = 1;
    private static final int LAST_LEVEL_WITHOUT_TIERS = 7;

    private final byte[] data;
    private long bitsRead;

    private Av1Header(byte[] data) {
        this.data = data;
    }

    /** The WebCodecs name of the 8-bit stream that a temporal unit starts. Empty if it has no sequence header. */
    static Optional<String> codecString(byte[] temporalUnit) {
        var bits = new Av1Header(temporalUnit);
        return bits.findSequenceHeader() ? Optional.of(bits.readName()) : Optional.empty();
    }

    private boolean findSequenceHeader() {
        while (bitsRead < 8L * data.length) {
            int type = read(5);
            boolean hasExtension = flag();
            boolean hasSize = flag();
            bitsRead += hasExtension ? 9 : 1;
            long bytes = hasSize ? readLeb128() : data.length;
            if (type == SEQUENCE_HEADER) {
                return true;
            }
            bitsRead += 8 * bytes;
        }
        return false;
    }

    private String readName() {
        int profile = read(3);
        bitsRead += 1; // still_picture
        boolean isReduced = flag();
        if (!isReduced) {
            if (flag()) {
                skipTiming();
            }
            bitsRead +=
                    1 + 5 + 12; // initial_display_delay_present_flag, the count of operating points, the first's idc
        }
        int level = read(5);
        boolean isHighTier = !isReduced && level > LAST_LEVEL_WITHOUT_TIERS && flag();
        return String.format(Locale.ROOT, "av01.%d.%02d%s.08", profile, level, isHighTier ? "H" : "M");
    }

    private void skipTiming() {
        bitsRead += 32 + 32; // num_units_in_display_tick, time_scale
        if (flag()) {
            int zeros = 0;
            while (!flag()) {
                zeros++;
            }
            bitsRead += zeros; // the rest of num_ticks_per_picture_minus_1
        }
        if (flag()) {
            bitsRead += 5 + 32 + 5 + 5; // decoder_model_info
        }
    }

    private long readLeb128() {
        long value = 0;
        boolean hasMore = true;
        for (int shift = 0; hasMore && shift < 56; shift += 7) {
            hasMore = flag();
            value |= (long) read(7) << shift;
        }
        return value;
    }

    private boolean flag() {
        return read(1) == 1;
    }

    private int read(int count) {
        if (bitsRead + count > 8L * data.length) {
            throw new VideoException("The encoder made an AV1 header that ends early");
        }
        int value = 0;
        for (int i = 0; i < count; i++, bitsRead++) {
            value = value << 1 | (data[(int) (bitsRead / 8)] >> (int) (7 - bitsRead % 8) & 1);
        }
        return value;
    }
}
