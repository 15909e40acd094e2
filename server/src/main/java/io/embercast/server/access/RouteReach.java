package io.embercast.server.access;

import io.embercast.server.sessions.Role;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.http.HttpMethod;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** The routes that guests and users reach. Any other, a new one too, is the operator's alone. */
final class RouteReach {
    private record Route(Role least, String method, PathPattern path) {}

    /** `{session}` must be the link's or the user's own. Routes without it keep a caller to what is theirs. */
    private static final List<Route> ROUTES = List.of(
            route(Role.DEVICE, "GET /app/**"),
            route(Role.DEVICE, "GET /device/{session}"),
            route(Role.DEVICE, "GET /api/v1/sessions/{session}/live"),
            route(Role.VIEW, "GET /sessions/{session}"),
            route(Role.VIEW, "GET /sessions/{session}/studio"),
            route(Role.VIEW, "GET /api/v1/nodes"),
            route(Role.VIEW, "GET /api/v1/devices"),
            route(Role.VIEW, "GET /api/v1/schema.json"),
            route(Role.VIEW, "GET /api/v1/assets"),
            route(Role.VIEW, "GET /api/v1/assets/{asset}"),
            route(Role.VIEW, "GET /api/v1/assets/{asset}/thumbnail.png"),
            route(Role.VIEW, "GET /api/v1/sessions/{session}"),
            route(Role.VIEW, "GET /api/v1/sessions/{session}/effect"),
            route(Role.VIEW, "GET /api/v1/sessions/{session}/effect.zip"),
            route(Role.VIEW, "GET /api/v1/sessions/{session}/asset"),
            route(Role.VIEW, "GET /api/v1/sessions/{session}/frame.png"),
            route(Role.VIEW, "GET /api/v1/sessions/{session}/thumbnail.png"),
            route(Role.VIEW, "GET /api/v1/sessions/{session}/watch"),
            route(Role.VIEW, "GET /api/v1/sessions/{session}/devices"),
            route(Role.EDIT, "* /api/v1/sessions/{session}/input"),
            route(Role.EDIT, "POST /api/v1/sessions/{session}/events/{name}"),
            route(Role.EDIT, "* /api/v1/sessions/{session}/takes/**"),
            route(Role.EDIT, "* /api/v1/sessions/{session}/tests/**"),
            route(Role.EDIT, "POST /api/v1/assets"),
            route(Role.EDIT, "PATCH /api/v1/sessions/{session}"),
            route(Role.EDIT, "POST /api/v1/sessions/{session}/edits"),
            route(Role.EDIT, "PATCH /api/v1/sessions/{session}/parameters"),
            route(Role.EDIT, "GET /api/v1/sessions/{session}/versions/**"),
            route(Role.EDIT, "POST /api/v1/sessions/{session}/versions/**"),
            route(Role.EDIT, "GET /api/v1/sessions/{session}/exports/**"),
            route(Role.EDIT, "POST /api/v1/sessions/{session}/exports"),
            route(Role.EDIT, "DELETE /api/v1/sessions/{session}/exports/{export}"),
            route(Role.USER, "GET /"),
            route(Role.USER, "GET /index.html"),
            route(Role.USER, "GET /favicon.ico"),
            route(Role.USER, "GET /sessions/**"),
            route(Role.USER, "GET /device/*"),
            route(Role.USER, "GET /v3/api-docs"),
            route(Role.USER, "GET /api/v1/examples/**"),
            route(Role.USER, "* /api/v1/me/**"),
            route(Role.USER, "* /api/v1/tokens/**"),
            route(Role.USER, "DELETE /api/v1/assets/{asset}"),
            route(Role.USER, "POST /api/v1/imports"),
            route(Role.USER, "* /api/v1/sessions"),
            route(Role.USER, "* /api/v1/sessions/{session}/**"));

    private static final PathPattern OF_A_SESSION =
            PathPatternParser.defaultInstance.parse("/api/v1/sessions/{session}/**");

    private RouteReach() {}

    static boolean covers(Role role, Predicate<String> isOwnSession, ServerHttpRequest request) {
        String method = request.getMethod().equals(HttpMethod.HEAD)
                ? "GET"
                : request.getMethod().name();
        return ROUTES.stream()
                .filter(route ->
                        (route.method.equals(method) || route.method.equals("*")) && role.compareTo(route.least) >= 0)
                .flatMap(route -> Stream.ofNullable(route.path.matchAndExtract(request.getPath())))
                .map(match -> Optional.ofNullable(match.getUriVariables().get("session")))
                .distinct()
                .anyMatch(session -> session.isEmpty() || isOwnSession.test(session.get()));
    }

    static Optional<String> sessionIn(ServerHttpRequest request) {
        return Optional.ofNullable(OF_A_SESSION.matchAndExtract(request.getPath()))
                .map(match -> match.getUriVariables().get("session"));
    }

    private static Route route(Role least, String call) {
        int space = call.indexOf(' ');
        return new Route(
                least, call.substring(0, space), PathPatternParser.defaultInstance.parse(call.substring(space + 1)));
    }
}
