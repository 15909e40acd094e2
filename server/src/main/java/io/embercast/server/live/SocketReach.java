package io.embercast.server.live;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Role;
import java.util.Set;

/** The messages that a link may send, by their names in live.proto. Any other, a new one too, is for editors. */
final class SocketReach {
    private static final Set<String> FROM_DEVICES =
            Set.of("view", "keyframe_request", "ping", "presence", "input", "device_report");

    /** A batch gets as far as the session, whose refusal is the batch's result. */
    private static final Set<String> FROM_VIEWERS = Set.of(
            "view",
            "keyframe_request",
            "ping",
            "presence",
            "insight_request",
            "watch",
            "added_delay",
            "trial_batch",
            "edit_batch");

    private SocketReach() {}

    /** Throws a {@link Refusal} for a message that is not the role's to send. */
    static void check(Role role, ClientMessage message) {
        if (message.hasFrameAck()) {
            // By far the commonest, and everyone may.
            return;
        }
        FieldDescriptor kind = ClientMessage.getDescriptor()
                .findFieldByNumber(message.getMessageCase().getNumber());
        if (kind != null && !(role == Role.DEVICE ? FROM_DEVICES : FROM_VIEWERS).contains(kind.getName())) {
            role.requireEditing();
        }
    }
}
