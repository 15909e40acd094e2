package io.embercast.vdb;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One bit for each slot of a node. Slot {@code n} is bit {@code n % 64} of word {@code n / 64}. */
public final class Mask {
    private final long[] words;

    /** All off. The size is a multiple of 64. */
    public Mask(int size) {
        words = new long[size / Long.SIZE];
    }

    public int size() {
        return words.length * Long.SIZE;
    }

    public boolean isOn(int slot) {
        return (words[slot >> 6] & (1L << slot)) != 0;
    }

    public void set(int slot, boolean on) {
        if (on) {
            words[slot >> 6] |= 1L << slot;
        } else {
            words[slot >> 6] &= ~(1L << slot);
        }
    }

    public void setAll(boolean on) {
        Arrays.fill(words, on ? -1L : 0L);
    }

    public long word(int index) {
        return words[index];
    }

    public void setWord(int index, long word) {
        words[index] = word;
    }

    public void copyFrom(Mask other) {
        System.arraycopy(other.words, 0, words, 0, words.length);
    }

    public int countOn() {
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        return count;
    }

    /** The first slot at or after {@code from} that is on, or {@link #size()}. */
    public int nextOn(int from) {
        return next(from, 0L);
    }

    /** The first slot at or after {@code from} that is off, or {@link #size()}. */
    public int nextOff(int from) {
        return next(from, -1L);
    }

    /** The slots that are on, rising. */
    public IntStream slotsOn() {
        return IntStream.iterate(nextOn(0), slot -> slot < size(), slot -> nextOn(slot + 1));
    }

    private int next(int from, long flip) {
        long wanted = -1L << from;
        for (int index = from >> 6; index < words.length; index++) {
            long found = (words[index] ^ flip) & wanted;
            if (found != 0) {
                return index * Long.SIZE + Long.numberOfTrailingZeros(found);
            }
            wanted = -1L;
        }
        return size();
    }
}
