package io.embercast.engine.particles;

import java.nio.IntBuffer;

/**
 * A system's counters, as read back from the GPU. The order of the words is that of {@code population.glsl}.
 *
 * @param listed the length of the list of the living, which is in order of birth
 * @param slotsUsed no slot from this one on has ever held a particle
 * @param side which half of its memory the list is in
 * @param stillborn how many of the listed were dead by the end of the step in which they were born
 * @param hasOverflowed whether a birth was dropped for lack of room
 */
public record Census(int listed, int slotsUsed, int side, int stillborn, boolean hasOverflowed) {
    static final int WORDS = 24;
    static final long OVERFLOW_OFFSET = 4 * 4;
    /** Where the dispatch arguments are: a thread for each particle, for each 32 of them, and for each birth. */
    static final long PARTICLE_GROUPS_OFFSET = 4 * 8;

    static final long WORD_GROUPS_OFFSET = 4 * 11;
    static final long BIRTH_GROUPS_OFFSET = 4 * 14;

    static Census of(IntBuffer words) {
        return new Census(words.get(0), words.get(1), words.get(2), words.get(3), words.get(4) != 0);
    }

    public int alive() {
        return listed - stillborn;
    }

    int free() {
        return slotsUsed - listed;
    }
}
