package io.embercast.engine.particles;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Names;
import io.embercast.engine.gl.Program;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The memory of one particle system, which outlives edits. A particle keeps its slot for life. An ordered list names the
 * slots of the living and a stack those that are free; no choice of slot depends on the order of GPU threads.
 */
public final class Population implements AutoCloseable {
    private final Layout layout;
    private final int slots;
    private final Buffer counters = new Buffer(4L * Census.WORDS);
    /** The list of the living twice, so that it can be compacted from one side to the other, then the free stack. */
    private final Buffer lists;

    private final List<Buffer> banks = new ArrayList<>();
    private final Map<String, Buffer> histories = new HashMap<>();
    private final Map<String, Buffer> scratch = new HashMap<>();
    private final Map<String, Double> emitterStates = new HashMap<>();
    private final IntBuffer censusWords = IntBuffer.allocate(Census.WORDS);
    private @Nullable Census census;

    Population(Layout layout, int slots) {
        this.layout = layout;
        this.slots = slots;
        lists = new Buffer(3L * Integer.BYTES * slots);
        for (int bank = 0; bank < layout.banks(); bank++) {
            banks.add(new Buffer((long) Layout.BANK_BYTES * slots));
        }
        clear();
    }

    Layout layout() {
        return layout;
    }

    /** How many particles it has memory for. After a live edit that may be more than the system's capacity. */
    public int slots() {
        return slots;
    }

    /** Waits for the GPU, once for each step. */
    public Census census() {
        if (census == null) {
            counters.read(0, censusWords.array());
            census = Census.of(censusWords);
        }
        return census;
    }

    /** The counters, for a command that may change them. */
    Buffer changeCounters() {
        census = null;
        return counters;
    }

    Buffer counters() {
        return counters;
    }

    Buffer lists() {
        return lists;
    }

    List<Buffer> banks() {
        return banks;
    }

    /** Buffers with a fixed number of bytes for each slot, which belong to the state. */
    Map<String, Buffer> histories() {
        return histories;
    }

    /** What each emitter carries from one step to the next. */
    Map<String, Double> emitterStates() {
        return emitterStates;
    }

    /** The living, in order of birth. */
    public SlotList living() {
        return new SlotList(lists, census().side() * slots, census().listed());
    }

    /** Working memory that is not part of the state. It starts as zeros. */
    public Buffer scratch(String purpose, long sizeBytes) {
        Buffer buffer = scratch.get(purpose);
        if (buffer == null || buffer.sizeBytes() < sizeBytes) {
            Optional.ofNullable(buffer).ifPresent(Buffer::close);
            buffer = new Buffer(sizeBytes);
            buffer.zero(0, sizeBytes);
            scratch.put(purpose, buffer);
        }
        return buffer;
    }

    void freeScratch() {
        scratch.values().forEach(Buffer::close);
        scratch.clear();
    }

    /** Sets what {@code population.glsl} and the banks declare. */
    public Program bind(Program program) {
        for (int bank = 0; bank < banks.size(); bank++) {
            program.set(Names.numbered("Bank", bank), banks.get(bank));
        }
        return program.set("Counters", counters).set("Lists", lists).setUint("slotCount", slots);
    }

    void clear() {
        changeCounters().zero(0, counters.sizeBytes());
        emitterStates.clear();
        histories.values().forEach(Buffer::close);
        histories.clear();
    }

    @Override
    public void close() {
        freeScratch();
        Stream.of(List.of(counters, lists), banks, histories.values())
                .flatMap(Collection::stream)
                .forEach(Buffer::close);
    }
}
