package io.embercast.graph.imports;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.code.Flaw;
import io.embercast.graph.code.Snippet;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonFields;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Fabric;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns Cesium's Fabric JSON into an effect that shows the material. Its uniforms become parameters.
 *
 * @hidden
 */
public final class FabricImport {
    private static final List<String> KEYS = List.of("type", "uniforms", "materials", "components", "source");
    private static final int MAX_MATERIALS = 100;

    private final ObjectNode effect = template();
    private final FabricUniforms uniforms = new FabricUniforms(effect);
    /** The types that the file itself defines. */
    private final Map<String, JsonNode> defined = new HashMap<>();

    private final List<String> openTypes = new ArrayList<>();
    private int materials;
    private boolean isTranslucent;
    private boolean isLine;

    private FabricImport() {}

    /** Whether JSON is a Fabric, or the options of a Cesium material, and not an effect. */
    public static boolean fits(JsonNode json) {
        return !json.has("format")
                && !json.has("nodes")
                && (json.has("fabric") || KEYS.stream().anyMatch(json::has));
    }

    public static Effect read(JsonNode json) {
        FabricImport made = new FabricImport();
        JsonNode fabric = json.has("fabric") ? json.get("fabric") : json;
        made.findDefinitions(fabric);
        String node = made.add(fabric, "", "The Fabric");
        made.effect.put("name", fabric.path("type").asString("Fabric material"));
        boolean isFlat = json.path("flat").asBoolean(made.isLine);
        ObjectNode paint = made.effect.withObject("/nodes/paint").put("type", isFlat ? "unlitMaterial" : "pbrMaterial");
        ObjectNode inputs = paint.putObject("inputs");
        if (isFlat) {
            inputs.put("color", "=" + node + ".color.rgb");
        } else {
            inputs.put("baseColor", "=" + node + ".diffuse").put("metallic", 0);
            Stream.of("emission", "normal", "roughness").forEach(it -> inputs.put(it, "=" + node + "." + it));
        }
        if (json.path("translucent").asBoolean(made.isTranslucent)) {
            inputs.put("opacity", "=" + node + ".alpha");
        }
        made.effect.withObjectProperty("nodes").remove(made.isLine ? List.of("ball", "crate") : List.of("strip"));
        return EffectJson.read(made.effect);
    }

    private static ObjectNode template() {
        try (InputStream file = requireNonNull(FabricImport.class.getResourceAsStream("fabric.json"))) {
            return (ObjectNode) JsonText.parse(file.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean hasCode(JsonNode fabric) {
        return fabric.has("source") || fabric.has("components");
    }

    private void findDefinitions(JsonNode fabric) {
        if (hasCode(fabric) && fabric.path("type").isString()) {
            defined.putIfAbsent(fabric.get("type").stringValue(), fabric);
        }
        fabric.path("materials").forEach(this::findDefinitions);
    }

    /** Adds the node of one material, and gives its name. */
    private String add(JsonNode given, String name, String place) {
        checkShape(given, place);
        if (++materials > MAX_MATERIALS) {
            throw new Fault("too-large", "there are over " + MAX_MATERIALS + " materials.").at("The Fabric");
        }
        String type = given.path("type").asString("");
        if (!type.isEmpty() && openTypes.contains(type)) {
            throw refersToItself(Words.quote(type), place);
        }
        Optional<NodeType> builtIn =
                type.isEmpty() ? Optional.empty() : Catalogue.standard().find("fabric" + type);
        if (builtIn.isPresent() && !hasCode(given)) {
            return addBuiltIn(builtIn.get(), given, name, place);
        }
        if (!type.isEmpty() && given.path("materials").findValues("type").contains(given.get("type"))) {
            throw refersToItself(Words.quote(type), place);
        }
        JsonNode fabric = hasCode(given) || !defined.containsKey(type) ? given : merged(defined.get(type), given);
        if (!hasCode(fabric) && !type.isEmpty()) {
            Stream<String> known = Catalogue.standard().all().stream()
                    .map(NodeType::name)
                    .filter(it -> it.startsWith("fabric"))
                    .map(it -> it.substring("fabric".length()));
            throw new Fault(
                            "unknown-type",
                            "there is no type " + Words.quote(type) + ", and no source or components define it."
                                    + Words.suggest(
                                            type,
                                            Stream.concat(known, defined.keySet().stream())
                                                    .toList()))
                    .at(place);
        }
        openTypes.add(type);
        String node = addCustom(fabric, name, place);
        openTypes.remove(openTypes.size() - 1);
        return node;
    }

    private static EffectException refersToItself(String what, String place) {
        return new Fault("cycle", what + " refers to itself.").at(place);
    }

    private static void checkShape(JsonNode fabric, String place) {
        JsonFields fields = new JsonFields(fabric, place, KEYS.toArray(String[]::new));
        for (String key : fabric.propertyNames()) {
            boolean isText = key.equals("type") || key.equals("source");
            fields.expect(key, isText ? "text" : "an object", isText ? JsonNode::isString : JsonNode::isObject);
        }
        if (fabric.has("source") && fabric.has("components")) {
            throw fields.refuse("it has both source and components. Give one of them.");
        }
        for (String name : fabric.path("materials").propertyNames()) {
            if (fabric.path("uniforms").has(name)) {
                throw fields.refuse(Words.quote(name) + " names both a uniform and a material.");
            }
        }
    }

    private static JsonNode merged(JsonNode stored, JsonNode own) {
        if (!(stored instanceof ObjectNode base) || !own.isObject()) {
            return own;
        }
        ObjectNode both = base.deepCopy();
        own.forEachEntry((key, value) -> both.set(key, merged(base.path(key), value)));
        return both;
    }

    private String addBuiltIn(NodeType type, JsonNode fabric, String name, String place) {
        String node = uniforms.unused(name.isEmpty() ? "fabric" : name);
        ObjectNode inputs = addNode(node, type.name());
        for (String uniform : fabric.path("uniforms").propertyNames()) {
            if (type.port(uniform).isEmpty()) {
                throw new Fault(
                                "unknown-input",
                                "its type has no uniform " + Words.quote(uniform) + "."
                                        + Words.suggest(uniform, type.portNames()))
                        .at(place);
            }
        }
        for (Port port : type.ports()) {
            JsonNode value = fabric.path("uniforms").path(port.name());
            uniforms.setBuiltIn(inputs, port, value, name, place);
            isTranslucent |= FabricUniforms.isSeeThrough(port, value);
        }
        if (type.port("height").isPresent() && !inputs.has("height")) {
            // The shapes are 1 m high, and stand for a mountain.
            inputs.put(
                    "height",
                    "=(surface.position.y + 0.5) * "
                            + inputs.path("maximumHeight").asString("=1000").substring(1));
        }
        isLine |= type.name().startsWith("fabricPolyline");
        isTranslucent |= isLine || type.name().matches("fabric(AlphaMap|ElevationBand|ElevationContour)");
        return node;
    }

    private ObjectNode addNode(String node, String type) {
        return effect.withObjectProperty("nodes")
                .putObject(node)
                .put("type", type)
                .putObject("inputs");
    }

    private String addCustom(JsonNode fabric, String name, String place) {
        String node = uniforms.unused(name.isEmpty() ? "fabric" : name);
        ObjectNode inputs = addNode(node, "glsl");
        ArrayNode lines = inputs.putArray("code");
        String code =
                fabric.has("source") ? fabric.get("source").stringValue() : sourceOf(fabric.path("components"), place);
        boolean isOwnName =
                fabric.path("materials").has(name) || fabric.path("uniforms").has(name);
        if (!name.isEmpty()
                && !isOwnName
                && !fabric.has("source")
                && code.matches("(?s).*= .*(?<![\\w.])" + name + "\\..*")) {
            throw refersToItself("the material " + Words.quote(name), place);
        }
        // Declarations go last, so that lines keep the numbers that they have in the source.
        for (Map.Entry<String, JsonNode> uniform : fabric.path("uniforms").properties()) {
            code = uniforms.setCustom(inputs, uniform.getKey(), uniform.getValue(), code, name, place);
        }
        for (Map.Entry<String, JsonNode> inner : fabric.path("materials").properties()) {
            String innerPlace = "The Fabric's material " + Words.quote(inner.getKey());
            FabricUniforms.checkName(inner.getKey(), innerPlace);
            inputs.put(inner.getKey(), "=" + add(inner.getValue(), inner.getKey(), innerPlace));
            code += "\nuniform czm_material " + inner.getKey() + ";";
        }
        Snippet snippet = new Snippet(code);
        if (snippet.form() != Snippet.Form.FABRIC) {
            throw Fault.value("its source must define czm_getMaterial.").at(place);
        }
        if (!snippet.flaws().isEmpty()) {
            Flaw flaw = snippet.flaws().get(0);
            throw new Fault("bad-glsl", fabric.has("source") ? flaw.toString() : flaw.cause()).at(place);
        }
        isTranslucent |= code.matches("(?s).*\\.\\s*alpha\\s*[*+-]?=[^=].*");
        code.lines().forEach(lines::add);
        return node;
    }

    private static String sourceOf(JsonNode components, String place) {
        StringBuilder source = new StringBuilder("""
                czm_material czm_getMaterial(czm_materialInput materialInput) {
                    czm_material material = czm_getDefaultMaterial(materialInput);
                """);
        components.forEachEntry((field, glsl) -> {
            if (!Fabric.fields().contains(field)) {
                throw Fault.value("there is no component " + Words.quote(field) + "."
                                + Words.suggest(field, Fabric.fields()))
                        .at(place);
            }
            if (!glsl.isString() && !glsl.isNumber()) {
                throw Fault.value("the component " + field + " must be GLSL, as text.")
                        .at(place);
            }
            source.append("    material." + field + " = " + glsl.asString() + ";\n");
        });
        return source + "    return material;\n}";
    }
}
