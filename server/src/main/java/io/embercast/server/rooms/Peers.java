package io.embercast.server.rooms;

import io.embercast.protocol.v1.Peer;
import io.embercast.protocol.v1.Presence;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.problems.Refusal;
import io.embercast.server.streams.Client;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Passes each editor's presence on to the others. A client that has sent none hears none. */
final class Peers {
    private static final int MAX_NAME_LENGTH = 64;
    private static final int MAX_SELECTION = 100;
    private static final int MAX_BYTES = 64 << 10;

    private final Map<Client, Peer> present = new LinkedHashMap<>();
    private int lastId;

    void share(Client client, Presence presence) {
        check(presence);
        Peer before = present.get(client);
        if (before == null) {
            present.values().forEach(other -> client.send(message(other)));
        }
        Peer now = Peer.newBuilder()
                .setId(before == null ? ++lastId : before.getId())
                .setPresence(presence)
                .build();
        present.put(client, now);
        // A pointer's next move makes up for one that a slow link is spared.
        boolean onlyMoved = before != null
                && presence.hasPointer()
                && before.getPresence().toBuilder()
                        .setPointer(presence.getPointer())
                        .build()
                        .equals(presence);
        for (Client other : List.copyOf(present.keySet())) {
            if (!other.equals(client) && !(onlyMoved && other.isBackedUp())) {
                other.send(message(now));
            }
        }
    }

    void leave(Client client) {
        Peer left = present.remove(client);
        if (left != null) {
            ServerMessage news = message(left.toBuilder().clearPresence().build());
            List.copyOf(present.keySet()).forEach(other -> other.send(news));
        }
    }

    private static void check(Presence presence) {
        if (presence.getName().length() > MAX_NAME_LENGTH
                || presence.getSelectionCount() > MAX_SELECTION
                || presence.getSerializedSize() > MAX_BYTES
                || !Float.isFinite(
                        presence.getPointer().getX() + presence.getPointer().getY())) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED,
                    "bad-presence",
                    "A presence has a name of at most %d characters, at most %d selected names and a finite pointer."
                            .formatted(MAX_NAME_LENGTH, MAX_SELECTION));
        }
    }

    private static ServerMessage message(Peer peer) {
        return ServerMessage.newBuilder().setPeer(peer).build();
    }
}
