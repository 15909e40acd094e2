package io.embercast.server.live;

import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.ClientMessage.MessageCase;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Role;
import java.util.EnumSet;
import java.util.Set;

/** The messages that a link may send. Any other, a new one too, is for editors. */
final class SocketReach {
    private static final Set<MessageCase> FROM_DEVICES = EnumSet.of(
            MessageCase.MESSAGE_NOT_SET,
            MessageCase.VIEW,
            MessageCase.FRAME_ACK,
            MessageCase.KEYFRAME_REQUEST,
            MessageCase.PING,
            MessageCase.PRESENCE,
            MessageCase.INPUT,
            MessageCase.DEVICE_REPORT);

    /** A batch gets as far as the session, whose refusal is the batch's result. */
    private static final Set<MessageCase> FROM_VIEWERS = EnumSet.of(
            MessageCase.MESSAGE_NOT_SET,
            MessageCase.VIEW,
            MessageCase.FRAME_ACK,
            MessageCase.KEYFRAME_REQUEST,
            MessageCase.PING,
            MessageCase.PRESENCE,
            MessageCase.INSIGHT_REQUEST,
            MessageCase.WATCH,
            MessageCase.ADDED_DELAY,
            MessageCase.TRIAL_BATCH,
            MessageCase.EDIT_BATCH);

    private SocketReach() {}

    /** Throws a {@link Refusal} for a message that is not the role's to send. */
    static void check(Role role, ClientMessage message) {
        if (!(role == Role.DEVICE ? FROM_DEVICES : FROM_VIEWERS).contains(message.getMessageCase())) {
            role.requireEditing();
        }
    }
}
