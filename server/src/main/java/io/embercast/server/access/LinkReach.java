package io.embercast.server.access;

import io.embercast.server.links.Link;
import io.embercast.server.sessions.Role;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.http.HttpMethod;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** The routes that a link opens. Any other, a new one too, is the owner's alone. */
final class LinkReach {
    private record Route(Role least, String method, PathPattern path) {}

    /** `{session}` must be the link's own. The asset routes keep a guest to that session's assets. */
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
            route(Role.EDIT, "POST /api/v1/assets"),
            route(Role.EDIT, "PATCH /api/v1/sessions/{session}"),
            route(Role.EDIT, "POST /api/v1/sessions/{session}/edits"),
            route(Role.EDIT, "PATCH /api/v1/sessions/{session}/parameters"),
            route(Role.EDIT, "GET /api/v1/sessions/{session}/versions/**"),
            route(Role.EDIT, "POST /api/v1/sessions/{session}/versions/**"),
            route(Role.EDIT, "GET /api/v1/sessions/{session}/exports/**"),
            route(Role.EDIT, "POST /api/v1/sessions/{session}/exports"),
            route(Role.EDIT, "DELETE /api/v1/sessions/{session}/exports/{export}"));

    private LinkReach() {}

    static boolean covers(Link link, ServerHttpRequest request) {
        String method = request.getMethod().equals(HttpMethod.HEAD)
                ? "GET"
                : request.getMethod().name();
        return ROUTES.stream()
                .filter(route -> route.method.equals(method) && link.role().compareTo(route.least) >= 0)
                .flatMap(route -> Stream.ofNullable(route.path.matchAndExtract(request.getPath())))
                .map(match -> match.getUriVariables().getOrDefault("session", link.sessionId()))
                .anyMatch(link.sessionId()::equals);
    }

    private static Route route(Role least, String call) {
        int space = call.indexOf(' ');
        return new Route(
                least, call.substring(0, space), PathPatternParser.defaultInstance.parse(call.substring(space + 1)));
    }
}
