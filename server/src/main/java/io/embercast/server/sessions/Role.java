package io.embercast.server.sessions;

import io.embercast.server.problems.Refusal;
import java.util.Locale;

/** What someone may do with a session, from the least to the most. */
public enum Role {
    /** A phone: it gets the picture and gives input, and never sees the effect. */
    DEVICE,
    VIEW,
    EDIT,
    /** A user, in a session of their own. */
    USER,
    /** The operator, who has the server's token or one that stands for it. */
    OWNER;

    /** To a client, a user in their own session is its owner. */
    public String word() {
        return (this == USER ? OWNER : this).name().toLowerCase(Locale.ROOT);
    }

    /** Guards the document and the clock, which everyone in a session shares. */
    public void requireEditing() {
        if (this == DEVICE) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN, "device-only", "This link gives a device the picture and takes its input.");
        }
        if (this == VIEW) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN, "view-only", "This link is for viewing. Ask for one that lets you edit.");
        }
    }
}
