package io.embercast.server.links;

import io.embercast.server.sessions.Role;
import java.time.Instant;

/** A way into one session. Its secret follows from its id. */
public record Link(String id, String sessionId, Role role, Instant createdAt, Instant expiresAt) {}
