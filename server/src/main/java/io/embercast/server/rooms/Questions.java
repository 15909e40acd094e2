package io.embercast.server.rooms;

import io.embercast.protocol.v1.Insight;
import io.embercast.protocol.v1.InsightRequest;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.streams.Client;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The requests for insight that a worker has yet to answer: one for each client at most, so none can flood it. */
final class Questions {
    private record Asker(Client client, int id) {}

    /** By the id that the worker was given, since two clients may choose the same. */
    private final Map<Integer, Asker> waiting = new HashMap<>();

    private int lastId;

    void ask(Client client, InsightRequest request, Hosting hosting) {
        Asker asker = new Asker(client, request.getId());
        if (!hosting.holdsWorker() || waiting.values().stream().anyMatch(it -> it.client.equals(client))) {
            reply(asker, Insight.getDefaultInstance());
            return;
        }
        waiting.put(++lastId, asker);
        hosting.send(ToWorker.newBuilder()
                .setInsightRequest(request.toBuilder().setId(lastId))
                .build());
    }

    void answer(Insight insight) {
        Optional.ofNullable(waiting.remove(insight.getId())).ifPresent(asker -> reply(asker, insight));
    }

    void forget(Client client) {
        waiting.values().removeIf(it -> it.client.equals(client));
    }

    /** Gives empty answers, because the worker that was asked is gone. */
    void abandon() {
        List<Asker> askers = List.copyOf(waiting.values());
        waiting.clear();
        askers.forEach(asker -> reply(asker, Insight.getDefaultInstance()));
    }

    private static void reply(Asker asker, Insight insight) {
        asker.client.send(ServerMessage.newBuilder()
                .setInsight(insight.toBuilder().setId(asker.id))
                .build());
    }
}
