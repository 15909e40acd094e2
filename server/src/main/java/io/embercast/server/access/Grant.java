package io.embercast.server.access;

import io.embercast.server.links.Link;
import io.embercast.server.sessions.Role;
import java.util.List;
import org.springframework.web.server.ServerWebExchange;

/**
 * What lets a request in.
 *
 * @param links the sender's that reach the route, the highest role first. The owner has none
 */
public record Grant(Role role, List<Link> links) {
    static final Grant OWNER = new Grant(Role.OWNER, List.of());

    private static final String ATTRIBUTE = Grant.class.getName();

    public static Grant of(ServerWebExchange exchange) {
        return exchange.getRequiredAttribute(ATTRIBUTE);
    }

    public boolean isOwner() {
        return role == Role.OWNER;
    }

    void attachTo(ServerWebExchange exchange) {
        exchange.getAttributes().put(ATTRIBUTE, this);
    }
}
