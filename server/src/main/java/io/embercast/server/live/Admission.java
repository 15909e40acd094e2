package io.embercast.server.live;

import io.embercast.graph.limits.Limit;
import io.embercast.server.sessions.Role;
import java.util.Optional;
import org.springframework.web.reactive.socket.CloseStatus;

/** Holds one socket to the limits on viewers and messages. Each answer is a reason to close it, if there is one. */
final class Admission {
    private static final int TRY_AGAIN_LATER = 1013;
    private static final int TOO_FAST = 4429;

    /** So that an audience cannot shut out those who work on a session. */
    private static final int PLACES_FOR_EDITORS = 16;

    /** A link that cannot edit may be public, and has nothing long to say. */
    private static final int AUDIENCE_MESSAGE_KILOBYTES = 256;

    private final MessageRate rate = new MessageRate(Limit.MESSAGES_PER_SECOND.value(), System::nanoTime);
    private final boolean mayEdit;

    Admission(Role role) {
        mayEdit = role.compareTo(Role.EDIT) >= 0;
    }

    Optional<CloseStatus> ofJoining(int viewers) {
        int most = Limit.VIEWERS.value();
        return viewers < most + (mayEdit ? PLACES_FOR_EDITORS : 0)
                ? Optional.empty()
                : refusal(TRY_AGAIN_LATER, "The session is full: it takes " + most + " viewers" + Limit.VIEWERS.hint());
    }

    Optional<CloseStatus> ofMessage(int bytes) {
        if (!rate.admits(bytes)) {
            Limit limit = Limit.MESSAGES_PER_SECOND;
            return refusal(TOO_FAST, "The client sent over " + limit.value() + " messages a second" + limit.hint());
        }
        return mayEdit || bytes <= AUDIENCE_MESSAGE_KILOBYTES << 10
                ? Optional.empty()
                : refusal(
                        CloseStatus.TOO_BIG_TO_PROCESS.getCode(),
                        "With this link, a message may be " + AUDIENCE_MESSAGE_KILOBYTES + " KB at most");
    }

    private static Optional<CloseStatus> refusal(int code, String reason) {
        return Optional.of(new CloseStatus(code, reason + "."));
    }
}
