package io.embercast.engine.particles;

import io.embercast.engine.state.Snapshot;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Attribute;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.lwjgl.system.MemoryUtil;

/** Copies a population to a snapshot and back, also into another layout or size. Only the slots in use are copied. */
final class PopulationCopy {
    private final Snapshot snapshot;
    private final String system;

    PopulationCopy(Snapshot snapshot, String system) {
        this.snapshot = snapshot;
        this.system = system;
    }

    private String section(String part) {
        // No name holds a control character.
        return system + "\n" + part;
    }

    void save(Population population) {
        Census census = population.census();
        byte[] layout = population.layout().stored().stream()
                .map(Attribute::word)
                .collect(Collectors.joining(" "))
                .getBytes(StandardCharsets.UTF_8);
        snapshot.add(section("layout"), layout.length).put(layout);
        population.counters().read(0, snapshot.add(section("counters"), 4 * Census.WORDS));
        population
                .lists()
                .read(4L * census.side() * population.slots(), snapshot.add(section("living"), 4 * census.listed()));
        population.lists().read(8L * population.slots(), snapshot.add(section("free"), 4 * census.free()));
        for (int bank = 0; bank < population.banks().size(); bank++) {
            population
                    .banks()
                    .get(bank)
                    .read(0, snapshot.add(section("bank " + bank), Layout.BANK_BYTES * census.slotsUsed()));
        }
        population.histories().forEach((key, buffer) -> {
            int sizeBytes = (int) (buffer.sizeBytes() / Math.max(1, population.slots()) * census.slotsUsed());
            buffer.read(0, snapshot.add(section("history " + key), sizeBytes));
        });
        population
                .emitterStates()
                .forEach((key, state) ->
                        snapshot.add(section("emitter " + key), Double.BYTES).putDouble(state));
    }

    /** How many slots a population needs to take this copy. 0 when the snapshot lacks the system. */
    int slotsUsed() {
        return snapshot.find(section("counters"))
                .map(words -> Census.of(words.asIntBuffer()).slotsUsed())
                .orElse(0);
    }

    void restore(Population population, ParticleSystem kernels) {
        population.clear();
        if (snapshot.find(section("counters")).isEmpty()) {
            return;
        }
        ByteBuffer counters = snapshot.get(section("counters"));
        Census census = Census.of(counters.asIntBuffer());
        population.changeCounters().write(0, counters);
        population.lists().write(4L * census.side() * population.slots(), snapshot.get(section("living")));
        population.lists().write(8L * population.slots(), snapshot.get(section("free")));
        restoreBanks(population, census.slotsUsed());
        for (TrailHistory trail : kernels.trails()) {
            snapshot.find(section("history " + trail.key()))
                    .ifPresent(saved -> trail.allocate(population).write(0, saved));
        }
        for (String key : kernels.plan().emitters().keySet()) {
            snapshot.find(section("emitter " + key))
                    .ifPresent(saved -> population.emitterStates().put(key, saved.getDouble()));
        }
    }

    private void restoreBanks(Population population, int slotsUsed) {
        String names =
                StandardCharsets.UTF_8.decode(snapshot.get(section("layout"))).toString();
        Layout saved =
                new Layout(Arrays.stream(names.split(" ")).map(Attribute::named).toList());
        Layout wanted = population.layout();
        for (int bank = 0; bank < wanted.banks(); bank++) {
            if (saved.equals(wanted)) {
                population.banks().get(bank).write(0, snapshot.get(section("bank " + bank)));
                continue;
            }
            ByteBuffer words = MemoryUtil.memCalloc(Math.max(1, Layout.BANK_BYTES * slotsUsed))
                    .limit(Layout.BANK_BYTES * slotsUsed);
            for (Attribute attribute : wanted.stored()) {
                float[] initial = Tape.evaluate(attribute.initial());
                for (int i = 0; i < initial.length; i++) {
                    int from = saved.wordOf(attribute) < 0 ? -1 : saved.wordOf(attribute) + i;
                    moveWord(from, initial[i], wanted.wordOf(attribute) + i - 4 * bank, words);
                }
            }
            moveWord(saved.numberWord(), 0, wanted.numberWord() - 4 * bank, words);
            population.banks().get(bank).write(0, words);
            MemoryUtil.memFree(words);
        }
    }

    /** Fills one word of every particle in a bank: from a saved word, or with a value when {@code from} is -1. */
    private void moveWord(int from, float fallback, int to, ByteBuffer bank) {
        if (to < 0 || to > 3) {
            return;
        }
        ByteBuffer saved = from < 0 ? null : snapshot.get(section("bank " + from / 4));
        for (int at = 0; at < bank.limit(); at += Layout.BANK_BYTES) {
            bank.putInt(
                    at + 4 * to, saved == null ? Float.floatToRawIntBits(fallback) : saved.getInt(at + 4 * (from % 4)));
        }
    }
}
