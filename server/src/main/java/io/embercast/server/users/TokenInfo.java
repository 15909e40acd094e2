package io.embercast.server.users;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An API token, as the routes and the command describe it. `token` is there only in the answer that makes it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TokenInfo(
        String id,
        String name,
        @Nullable String token,
        @Nullable User user,
        Instant createdAt,
        @Nullable Instant expiresAt,
        @Nullable Instant usedAt) {
    public static TokenInfo of(Credential it, @Nullable String secret) {
        return new TokenInfo(it.id(), it.name(), secret, it.user(), it.createdAt(), it.expiresAt(), it.usedAt());
    }
}
