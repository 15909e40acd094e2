package io.embercast.server.rooms;

import io.embercast.protocol.v1.Sample;
import io.embercast.protocol.v1.Samples;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Watch;
import io.embercast.server.problems.Refusal;
import io.embercast.server.streams.Client;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Who listens to which formulas. The worker samples each formula once, however many listen. */
final class Watchers {
    private static final int MAX_FOR_A_CLIENT = 32;
    private static final int MAX_FOR_A_SESSION = 128;
    private static final int MAX_LENGTH = 1000;

    private final Map<Client, Set<String>> byClient = new LinkedHashMap<>();

    /** Returns whether the worker is to be told. */
    boolean listen(Client client, List<String> formulas) {
        if (formulas.isEmpty()) {
            return byClient.remove(client) != null;
        }
        long together = Stream.concat(
                        formulas.stream(),
                        byClient.entrySet().stream()
                                .filter(it -> !it.getKey().equals(client))
                                .flatMap(it -> it.getValue().stream()))
                .distinct()
                .count();
        if (formulas.size() > MAX_FOR_A_CLIENT
                || together > MAX_FOR_A_SESSION
                || formulas.stream().anyMatch(it -> it.length() > MAX_LENGTH)) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "too-many-watches",
                    "A client may watch %d formulas of up to %d characters, and all of a session's clients %d together."
                            .formatted(MAX_FOR_A_CLIENT, MAX_LENGTH, MAX_FOR_A_SESSION));
        }
        byClient.put(client, new LinkedHashSet<>(formulas));
        return true;
    }

    boolean isEmpty() {
        return byClient.isEmpty();
    }

    Watch together() {
        return Watch.newBuilder()
                .addAllFormulas(byClient.values().stream()
                        .flatMap(Set::stream)
                        .distinct()
                        .toList())
                .build();
    }

    void deliver(Samples samples) {
        byClient.forEach((client, formulas) -> {
            List<Sample> own = samples.getSamplesList().stream()
                    .filter(it -> formulas.contains(it.getFormula()))
                    .toList();
            if (!own.isEmpty()) {
                client.send(ServerMessage.newBuilder()
                        .setSamples(Samples.newBuilder().addAllSamples(own))
                        .build());
            }
        });
    }
}
