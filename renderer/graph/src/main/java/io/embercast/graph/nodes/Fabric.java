package io.embercast.graph.nodes;

import io.embercast.graph.code.Slot;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A material of Cesium's Fabric. Its fields are those of a {@code czm_material}, with colours as sRGB numbers, but its
 * normal is in the world.
 *
 * @param outputs what formulas read of it, in linear light
 */
public record Fabric(Expr packed, Map<String, Expr> outputs) implements Value {
    public static final List<Slot> OUTPUTS = Stream.of(
                    "color vec4",
                    "diffuse vec3",
                    "emission vec3",
                    "alpha float",
                    "normal vec3",
                    "roughness float",
                    "specular float",
                    "shininess float")
            .map(it -> it.split(" ", 2))
            .map(it -> new Slot(it[0], it[1], ""))
            .toList();

    private static final Map<String, String> FIELDS = Map.of(
            "diffuse", "vec3(0)",
            "specular", "0",
            "shininess", "1",
            "normal", "surface.normal",
            "emission", "vec3(0)",
            "alpha", "1");

    /** A field that is left out has Cesium's default. */
    static Fabric of(Map<String, Expr> given, Call call) {
        Map<String, Expr> outputs = new TreeMap<>();
        FIELDS.forEach((field, usual) ->
                outputs.put(field, given.containsKey(field) ? given.get(field) : call.compute(usual)));
        outputs.forEach((field, value) -> call.let(field, new Value.Numeric(value)));
        Expr packed =
                call.compute("mat4(vec4(diffuse, specular), vec4(normal, shininess), vec4(emission, alpha), vec4(0))");
        outputs.put("diffuse", call.compute("convertColor(diffuse, 'srgb', 'linear')"));
        outputs.put("emission", call.compute("convertColor(emission, 'srgb', 'linear')"));
        outputs.put("color", call.compute("vec4(convertColor(diffuse + emission, 'srgb', 'linear'), alpha)"));
        // The roughness whose highlight is as wide as Phong's: Walter and others, 2007.
        outputs.put(
                "roughness", call.compute("mix(1, pow(2 / (max(shininess, 0) + 2), 0.25), saturate(2 * specular))"));
        return new Fabric(packed, outputs);
    }

    public static List<String> fields() {
        return FIELDS.keySet().stream().sorted().toList();
    }

    Value output(String name) {
        Expr output = outputs.get(name);
        if (output == null) {
            throw new Fault(
                    "unknown-name",
                    "a Fabric material has no output " + Words.quote(name) + "."
                            + Words.suggest(name, outputs.keySet()));
        }
        return new Value.Numeric(output);
    }

    @Override
    public String describe() {
        return "a Fabric material. Wire one of its outputs, such as .color or .diffuse";
    }
}
