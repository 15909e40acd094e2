package io.embercast.server.endtoend;

import io.embercast.server.testing.Released;
import java.util.ArrayList;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(SharedServer.class)
class ReleasedRouteNamesTest {
    @Test
    void routesKeepTheirQueriesAndTheirBodiesTheirMembers(ServerProcess server) throws Exception {
        JsonNode api = Rest.send(new Rest(server).signedIn("").uri(server.at("/v3/api-docs")))
                .expect(200)
                .json();
        var names = new ArrayList<String>();
        api.path("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    String route = path + " " + method.toUpperCase(Locale.ROOT);
                    names.add(route);
                    operation
                            .path("parameters")
                            .valueStream()
                            .filter(parameter ->
                                    parameter.path("in").stringValue().equals("query"))
                            .forEach(parameter -> names.add(
                                    route + " ?" + parameter.path("name").stringValue()));
                    membersOf(operation.path("requestBody"), api)
                            .forEach(member -> names.add(route + " takes " + member));
                    operation.path("responses").forEachEntry((status, answer) -> {
                        if (status.startsWith("2")) {
                            membersOf(answer, api).forEach(member -> names.add(route + " gives " + member));
                        }
                    });
                }));
        Released.expectKept("routes", names);
    }

    private static Stream<String> membersOf(JsonNode body, JsonNode api) {
        return body.findValues("schema").stream()
                .map(schema -> schema.has("items") ? schema.path("items") : schema)
                .map(schema -> schema.has("$ref")
                        ? api.at(schema.path("$ref").stringValue().substring(1))
                        : schema)
                .flatMap(schema -> schema.path("properties").propertyNames().stream());
    }
}
