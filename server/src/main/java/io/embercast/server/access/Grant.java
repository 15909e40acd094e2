package io.embercast.server.access;

import io.embercast.server.links.Link;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Role;
import io.embercast.server.users.Credential;
import io.embercast.server.users.User;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * What lets a request in.
 *
 * @param links the sender's that reach the route, the highest role first. The operator has none
 * @param credential null for the server's own token, and for a guest
 * @param end completes when what let the request in is revoked or expires
 */
public record Grant(Role role, List<Link> links, @Nullable Credential credential, Mono<Void> end) {
    static final Grant OWNER = new Grant(Role.OWNER, List.of(), null, Mono.never());

    private static final String ATTRIBUTE = Grant.class.getName();

    public static Grant of(ServerWebExchange exchange) {
        return exchange.getRequiredAttribute(ATTRIBUTE);
    }

    /** Whether it is the operator's, and so reaches everything. */
    public boolean isOwner() {
        return role == Role.OWNER;
    }

    /** Null for the operator and for a guest. */
    public @Nullable User user() {
        return credential == null ? null : credential.user();
    }

    public static Refusal unknownSession(String id) {
        return new Refusal(
                Refusal.Kind.NOT_FOUND,
                "unknown-session",
                "There is no session \"" + id + "\". It may have been deleted.");
    }

    void attachTo(ServerWebExchange exchange) {
        exchange.getAttributes().put(ATTRIBUTE, this);
    }
}
