package io.embercast.server.access;

import io.embercast.server.access.AccessToken.Purpose;
import io.embercast.server.links.Link;
import io.embercast.server.links.Links;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Role;
import io.embercast.server.storage.Blocking;
import io.embercast.server.users.Accounts;
import io.embercast.server.users.Credential;
import io.embercast.server.users.User;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.util.StringUtils;
import reactor.core.publisher.Mono;

/** Decides what a request's token or cookies let it do. */
final class Gate {
    private static final String BEARER = "Bearer ";

    private final AccessToken token;
    private final Links links;
    private final Accounts accounts;

    Gate(AccessToken token, Links links, Accounts accounts) {
        this.token = token;
        this.links = links;
        this.accounts = accounts;
    }

    /** Empty for a stranger. Someone known, whom nothing lets reach a route of the API, is refused. */
    Mono<Grant> grantFor(ServerHttpRequest request) {
        Optional<String> given = tokenIn(request);
        // Cookies count only where no token is given outright.
        List<String> offered = given.map(List::of).orElseGet(() -> Cookies.valuesIn(request));
        if (offered.stream().anyMatch(given.isPresent() ? token::is : token::isCookie)) {
            // With no look at the database, which may be what the operator has come to mend.
            return Mono.just(Grant.OWNER);
        }
        if (offered.isEmpty()) {
            return Mono.empty();
        }
        return Blocking.call(() -> {
                    Optional<Credential> credential = given.isPresent()
                            ? accounts.credentials().findToken(given.get())
                            : offered.stream()
                                    .flatMap(cookie -> credentialOf(cookie).stream())
                                    .findFirst();
                    credential.ifPresent(accounts.credentials()::noteUse);
                    return decide(
                            request,
                            credential,
                            offered.stream().flatMap(it -> linkOf(it).stream()).toList());
                })
                .flatMap(Mono::justOrEmpty);
    }

    Optional<Link> linkOf(String offered) {
        return token.signedIn(offered, Purpose.LINK).flatMap(links::find);
    }

    private Optional<Credential> credentialOf(String cookie) {
        return token.signedIn(cookie, Purpose.CREDENTIAL).flatMap(accounts.credentials()::find);
    }

    private Optional<Grant> decide(ServerHttpRequest request, Optional<Credential> credential, List<Link> held) {
        List<Link> reaching = held.stream()
                .filter(link -> RouteReach.covers(link.role(), link.sessionId()::equals, request))
                .sorted(Comparator.comparing(Link::role)
                        .thenComparing(Link::expiresAt)
                        .reversed())
                .toList();
        Optional<Grant> grant = credential
                .flatMap(own -> grantOf(own, reaching, request))
                .or(() -> reaching.stream()
                        .findFirst()
                        .map(best -> new Grant(best.role(), reaching, null, links.endOf(best))));
        if (grant.isEmpty() && credential.isPresent()) {
            // Another user's session is refused just as one that does not exist.
            throw RouteReach.sessionIn(request)
                    .map(Grant::unknownSession)
                    .orElseGet(() -> new Refusal(
                            Refusal.Kind.FORBIDDEN,
                            "operator-only",
                            "Only the server's operator may use this address."));
        }
        if (grant.isEmpty() && !held.isEmpty() && !SignIn.isPage(request)) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    "beyond-link",
                    "Your link does not allow this. It opens one session: to view, to edit or to try on a device.");
        }
        return grant;
    }

    private Optional<Grant> grantOf(Credential credential, List<Link> reaching, ServerHttpRequest request) {
        User user = credential.user();
        Mono<Void> end = accounts.credentials().endOf(credential);
        if (user == null) {
            return Optional.of(new Grant(Role.OWNER, List.of(), credential, end));
        }
        return Optional.of(new Grant(Role.USER, reaching, credential, end))
                .filter(unused ->
                        RouteReach.covers(Role.USER, id -> accounts.owners().ownsSession(user, id), request));
    }

    private static Optional<String> tokenIn(ServerHttpRequest request) {
        String authorization = request.getHeaders().getFirst(HttpHeaders.AUTHORIZATION);
        if (authorization != null && StringUtils.startsWithIgnoreCase(authorization, BEARER)) {
            return Optional.of(authorization.substring(BEARER.length()).strip());
        }
        // A browser's WebSocket cannot set a header.
        boolean isHandshake = request.getPath().value().endsWith("/live")
                && "websocket".equalsIgnoreCase(request.getHeaders().getUpgrade());
        return isHandshake ? SignIn.tokenInQuery(request) : Optional.empty();
    }
}
