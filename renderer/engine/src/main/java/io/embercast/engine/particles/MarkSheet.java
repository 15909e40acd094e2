package io.embercast.engine.particles;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.graph.glsl.ShaderTemplate;

/**
 * A bit for each entry of a list, in one or more channels, and the rank of each set bit. Setting a bit and counting are
 * the same in any order of threads, so this is how particles are picked out deterministically. See {@code marks.glsl}.
 */
public final class MarkSheet {
    private static final int HEADER_WORDS = 4;
    private static final int ENTRIES_PER_GROUP = 1024;

    private final Buffer buffer;
    private final int groups;
    private final int channels;

    public MarkSheet(Population population, String purpose, int channels) {
        this.channels = channels;
        groups = population.slots() / ENTRIES_PER_GROUP + 1;
        buffer = population.scratch(purpose, offsetBytes(channels));
    }

    public static Program counter(ShaderKit kit) {
        return kit.program(ShaderTemplate.beside(MarkSheet.class, "count-marks.comp.glsl"));
    }

    private long offsetBytes(int channel) {
        return (long) Integer.BYTES * channel * (HEADER_WORDS + groups * (2L + ENTRIES_PER_GROUP / 32));
    }

    public void clear() {
        buffer.zero(0, offsetBytes(channels));
    }

    public Program bind(Program program) {
        return program.set("Marks", buffer).setUint("markGroups", groups);
    }

    /** Ranks the marks of every channel. */
    public void count(Program counter, Population population) {
        bind(population.bind(counter.use())).dispatch(channels, 1, 1);
    }

    /** Runs a thread for each 32 entries, or none when the channel has no mark. */
    public void dispatchOver(int channel, Program program) {
        bind(program).setUint("channel", channel).dispatch(buffer, offsetBytes(channel) + Integer.BYTES);
    }

    /** Waits for the GPU. */
    public int total(int channel) {
        int[] total = new int[1];
        buffer.read(offsetBytes(channel), total);
        return total[0];
    }
}
