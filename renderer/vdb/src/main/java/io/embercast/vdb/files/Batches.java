package io.embercast.vdb.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs pieces of one read on all cores. */
final class Batches {
    private record Outcome<T>(Optional<T> result, Optional<VolumeException> failure) {}

    private Batches() {}

    /** The results in order. Of several failures the first is thrown, so that a message never depends on timing. */
    static <T> List<T> run(List<Supplier<T>> batches) {
        List<T> results = new ArrayList<>();
        for (Outcome<T> outcome : batches.parallelStream().map(Batches::attempt).toList()) {
            results.add(outcome.result().orElseThrow(() -> outcome.failure().orElseThrow()));
        }
        return results;
    }

    private static <T> Outcome<T> attempt(Supplier<T> batch) {
        try {
            return new Outcome<>(Optional.of(batch.get()), Optional.empty());
        } catch (VolumeException e) {
            return new Outcome<>(Optional.empty(), Optional.of(e));
        }
    }
}
