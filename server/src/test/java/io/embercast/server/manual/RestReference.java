package io.embercast.server.manual;

import static io.embercast.server.manual.Reference.code;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Writes an OpenAPI document as a page. */
public final class RestReference {
    private static final List<String> METHODS = List.of("post", "get", "put", "patch", "delete");

    private RestReference() {}

    public static Reference of(JsonNode api) {
        Reference page = new Reference("REST API", "the route's annotations")
                .block(api.at("/info/description").asString())
                .block(
                        "A server has this as an OpenAPI document at `/v3/api-docs`. [The API](api.md) shows it at work.");
        Map<String, List<List<String>>> byTag = new TreeMap<>();
        sorted(api.get("paths"))
                .forEach((path, item) -> METHODS.stream()
                        .filter(item::has)
                        .forEach(method -> byTag.computeIfAbsent(
                                        item.get(method).at("/tags/0").asString(), tag -> new ArrayList<>())
                                .add(row(
                                        method.toUpperCase(Locale.ROOT) + " " + path.replace("/api/v1", ""),
                                        item.get(method)))));
        byTag.forEach(
                (tag, rows) -> page.block("## " + tag).table(List.of("Call", "Does", "Takes", "Gives"), rows.stream()));
        page.block("## Bodies");
        Map<String, JsonNode> schemas = sorted(api.at("/components/schemas"));
        schemas.values().removeIf(schema -> !schema.has("properties"));
        schemas.forEach((name, schema) -> page.block("### " + name)
                .block(description(schema))
                .table(
                        List.of("Field", "Type", ""),
                        sorted(schema.path("properties")).entrySet().stream().map(field -> {
                            boolean isRequired = schema.path("required")
                                    .valueStream()
                                    .anyMatch(it -> it.asString().equals(field.getKey()));
                            return List.of(
                                    code(field.getKey()),
                                    typeOf(field.getValue()) + (isRequired ? ", required" : ""),
                                    notes(field.getValue()));
                        })));
        return page;
    }

    /** Reflection finds routes and fields in no promised order. */
    private static Map<String, JsonNode> sorted(JsonNode object) {
        Map<String, JsonNode> members = new TreeMap<>();
        object.forEachEntry(members::put);
        return members;
    }

    private static List<String> row(String call, JsonNode operation) {
        Stream<String> query = operation
                .path("parameters")
                .valueStream()
                .filter(it -> it.path("in").asString().equals("query"))
                .map(it -> sentences(
                        code("?" + it.get("name").asString()) + ":", description(it), notes(it.path("schema"))));
        String takes = Stream.concat(query, Stream.of(content(operation.path("requestBody"))))
                .collect(joining(" "));
        String gives = sorted(operation.get("responses")).entrySet().stream()
                .filter(it -> !it.getKey().equals("default"))
                .map(it -> sentences(it.getKey(), content(it.getValue())))
                .collect(joining("; "));
        return List.of(
                code(call),
                sentences(operation.get("summary").asString() + ".", description(operation)),
                takes.strip(),
                gives);
    }

    private static String content(JsonNode body) {
        return body.path("content")
                .propertyStream()
                .map(media -> {
                    JsonNode schema = media.getValue().path("schema");
                    return media.getKey().equals("application/json")
                            ? typeOf(schema) + (notes(schema).isEmpty() ? "" : ". " + notes(schema))
                            : sentences(code(media.getKey()), schema.has("$ref") ? typeOf(schema) : "");
                })
                .collect(joining(" or "));
    }

    private static String typeOf(JsonNode schema) {
        if (schema.has("$ref")) {
            String name = schema.get("$ref").asString().replaceFirst(".*/", "");
            return Reference.link(name, name);
        }
        if (schema.has("items")) {
            return "array of " + typeOf(schema.get("items"));
        }
        if (schema.has("enum")) {
            return schema.get("enum")
                    .valueStream()
                    .map(it -> code(it.asString()))
                    .collect(joining(", "));
        }
        JsonNode type = schema.path("type");
        String word = (type.isArray() ? type.path(0) : type).asString("any");
        return word.equals("string") ? schema.path("format").asString(word) : word;
    }

    private static String notes(JsonNode schema) {
        return sentences(
                description(schema),
                value("Default: ", schema.path("default")),
                value("Such as ", schema.path("example")));
    }

    private static String value(String lead, JsonNode value) {
        return value.isMissingNode()
                ? ""
                : lead + code(value.isString() ? value.stringValue() : value.toString()) + ".";
    }

    private static String description(JsonNode described) {
        String text = described.path("description").asString("").strip();
        return text.isEmpty() || text.endsWith(".") ? text : text + ".";
    }

    private static String sentences(String... parts) {
        return Stream.of(parts).filter(it -> !it.isEmpty()).collect(joining(" "));
    }
}
