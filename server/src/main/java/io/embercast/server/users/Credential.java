package io.embercast.server.users;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An API token, or a browser's sign-in.
 *
 * @param user whom it acts as. Null for a token that is the operator's
 * @param usedAt right to within an hour
 */
public record Credential(
        String id,
        String name,
        boolean isToken,
        @Nullable User user,
        Instant createdAt,
        @Nullable Instant expiresAt,
        @Nullable Instant usedAt) {}
