package io.embercast.graph.imports;

import io.embercast.graph.document.JsonFields;
import io.embercast.graph.nodes.Colors;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Gives a Fabric's uniforms their places in an effect: numbers become parameters, and images assets. */
final class FabricUniforms {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final String DEFAULT_IMAGE = "czm_defaultImage";
    private static final List<String> RGBA = List.of("red", "green", "blue", "alpha");
    private static final Set<String> RESERVED = Set.of("time", "deltaTime", "pi", "true", "false", "surface", "view");

    private final ObjectNode effect;

    FabricUniforms(ObjectNode effect) {
        this.effect = effect;
    }

    static void checkName(String name, String place) {
        if (!name.matches("[A-Za-z_]\\w{0,59}")) {
            throw new Fault("bad-name", Words.quote(name) + " is not a name that GLSL allows.").at(place);
        }
    }

    /** A name like this one that nothing in the effect has. */
    String unused(String wanted) {
        String name = wanted;
        for (int number = 2; isTaken(name); number++) {
            name = wanted + number;
        }
        return name;
    }

    private boolean isTaken(String name) {
        return RESERVED.contains(name)
                || Stream.of("nodes", "parameters", "assets")
                        .anyMatch(it -> effect.path(it).has(name));
    }

    private String nameFor(String material, String uniform) {
        return unused(material.isEmpty() ? uniform : material + "_" + uniform);
    }

    /** Whether a built-in type's uniform makes it translucent. */
    static boolean isSeeThrough(Port port, JsonNode given) {
        JsonNode value = given.isMissingNode() ? port.fallback() : plain(given);
        return port.name().equals("cellAlpha")
                ? value.asDouble(1) < 1
                : port.type() == PortType.COLOR && value.path(3).asDouble(1) < 1;
    }

    /** @param given missing for the default */
    void setBuiltIn(ObjectNode inputs, Port port, JsonNode given, String material, String place) {
        String name = port.name();
        if (port.type() == PortType.ASSET) {
            image(given, material, name, place).ifPresent(asset -> inputs.put(name, "=" + asset));
        } else if (port.type() == PortType.TEXT) {
            inputs.set(name, given.isMissingNode() ? port.fallback() : given);
        } else if (!given.isMissingNode() || !port.fallback().isString()) {
            JsonNode value = port.type() == PortType.COLOR ? linear(plain(given)) : plain(given);
            inputs.put(
                    name,
                    "="
                            + parameter(
                                    material,
                                    name,
                                    port.type().word(),
                                    given.isMissingNode() ? port.fallback() : value));
        }
    }

    /** Wires a uniform of a Fabric's own code, and gives that code with what the uniform needs. */
    String setCustom(ObjectNode inputs, String name, JsonNode given, String code, String material, String place) {
        checkName(name, place);
        if (given.isString() && given.stringValue().matches("(?i)[rgba]{1,4}")) {
            return code.replaceAll("\\b" + name + "\\b", given.stringValue().toLowerCase(Locale.ROOT));
        }
        String type = typeOf(given, name, place);
        String result = code;
        if (type.equals("sampler2D")) {
            image(given, material, name, place)
                    .ifPresent(asset -> inputs.put(name, "=texture(" + asset + ", surface.uv, 'repeat', 'data')"));
            result = code.replaceAll("uniform\\s+ivec3\\s+" + name + "Dimensions\\s*;", "")
                    .replaceAll("\\b" + name + "Dimensions\\b", "ivec3(textureSize(" + name + ", 0), 0)");
        } else if (type.startsWith("mat")) {
            inputs.set(name, given.size() == 9 ? widened(given) : given);
        } else if (given.has("red") && type.equals("vec4")) {
            inputs.put(name, "=convertColor(" + parameter(material, name, "color", linear(plain(given))) + ")");
        } else {
            inputs.put(name, "=" + parameter(material, name, type, plain(given)));
        }
        boolean isDeclared = result.matches("(?s).*\\buniform\\s[\\w\\s]*\\s" + name + "\\s*;.*");
        return isDeclared ? result : result + "\nuniform " + type + " " + name + ";";
    }

    /** As Cesium infers it, so an array of four is a matrix. */
    private static String typeOf(JsonNode value, String name, String place) {
        if (value.isNumber() || value.isBoolean()) {
            return value.isNumber() ? "float" : "bool";
        }
        if (value.isString() && !value.stringValue().equals("czm_defaultCubeMap")) {
            return "sampler2D";
        }
        if (value.isArray() && Set.of(4, 9, 16).contains(value.size())) {
            return "mat" + (int) Math.sqrt(value.size());
        }
        if (value.isObject() && plain(value).size() >= 2 && plain(value).size() <= 4) {
            return "vec" + plain(value).size();
        }
        throw Fault.value("the uniform " + Words.quote(name) + " is " + JsonFields.describe(value)
                        + ". It must be a number, a bool, an image, an object of 2 to 4 numbers, or an array of 4, 9 or 16."
                        + " Cube maps are not supported.")
                .at(place);
    }

    private static ArrayNode widened(JsonNode mat3) {
        ArrayNode mat4 = JSON.arrayNode();
        for (int i = 0; i < 16; i++) {
            mat4.add(i % 4 < 3 && i < 12 ? mat3.get(i - i / 4) : JSON.numberNode(i == 15 ? 1 : 0));
        }
        return mat4;
    }

    /** A Color or a Cartesian as an array. Any other value is left as it is. */
    private static JsonNode plain(JsonNode value) {
        if (!value.isObject()) {
            return value;
        }
        ArrayNode numbers = JSON.arrayNode();
        (value.has("red") ? RGBA : List.of("x", "y", "z", "w"))
                .stream()
                        .filter(value::has)
                        .map(value::get)
                        .forEach(part ->
                                numbers.add(part.isBoolean() ? JSON.numberNode(part.booleanValue() ? 1 : 0) : part));
        return numbers;
    }

    private static JsonNode linear(JsonNode color) {
        if (!color.isArray() || !color.valueStream().allMatch(JsonNode::isNumber)) {
            return color;
        }
        ArrayNode light = JSON.arrayNode();
        color.forEach(part ->
                light.add((float) (light.size() < 3 ? Colors.linearFromSrgb(part.doubleValue()) : part.doubleValue())));
        return light;
    }

    private String parameter(String material, String uniform, String type, JsonNode value) {
        String name = nameFor(material, uniform);
        effect.withObjectProperty("parameters")
                .putObject(name)
                .put("type", type)
                .set("value", value);
        return name;
    }

    private Optional<String> image(JsonNode given, String material, String uniform, String place) {
        if (given.isMissingNode() || given.asString("").equals(DEFAULT_IMAGE)) {
            return Optional.empty();
        }
        if (!given.isString() || given.stringValue().matches("(?is)(https?|data|blob):.*")) {
            throw Fault.value("the uniform " + Words.quote(uniform) + " is " + JsonFields.describe(given)
                            + ". Nothing is fetched: save the image beside the file, and give its name.")
                    .at(place);
        }
        String name = nameFor(material, uniform);
        effect.withObjectProperty("assets").put(name, given.stringValue());
        return Optional.of(name);
    }
}
