package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Defines one of Cesium's built-in materials. Its formulas see colours as sRGB numbers, as Cesium's shaders do. */
final class FabricType {
    private final Definition definition;
    private final List<String> colors = new ArrayList<>();
    private final List<Consumer<Call>> steps = new ArrayList<>();

    FabricType(String type, String summary) {
        definition = Definition.function("fabric" + type, summary);
    }

    /** A colour, with a default in linear light. */
    FabricType color(String name, String fallback) {
        colors.add(name);
        return input(name, PortType.COLOR, fallback, "");
    }

    FabricType number(String name, double fallback, String about) {
        definition.number(name, fallback, about);
        return this;
    }

    FabricType input(String name, PortType type, String fallback, String about) {
        definition.input(name, type, fallback, about);
        return this;
    }

    FabricType image(String name) {
        definition.optional(name, PortType.ASSET, "By default white.");
        return this;
    }

    FabricType repeat(int times) {
        return input("repeat", PortType.VEC2, "[" + times + ", " + times + "]", "");
    }

    /** An input that holds a swizzle. Formulas see it as the matrix that picks those channels. */
    FabricType channels(String letters) {
        String name = letters.length() == 1 ? "channel" : "channels";
        return input(name, PortType.TEXT, '"' + letters + '"', "Of r, g, b and a.")
                .then(call -> {
                    String given = call.text(name).toLowerCase(Locale.ROOT);
                    if (!given.matches("[rgba]{" + letters.length() + "}")) {
                        throw Fault.value("expected " + letters.length() + " of the letters rgba, but found "
                                        + Words.quote(given) + ".")
                                .ofInput(name);
                    }
                    double[] matrix = new double[16];
                    for (int row = 0; row < given.length(); row++) {
                        matrix[4 * "rgba".indexOf(given.charAt(row)) + row] = 1;
                    }
                    call.let(name, new Value.Numeric(Expr.fixed(matrix)));
                });
    }

    /** Names the size of an image in texels. */
    FabricType sizeOf(String image, String name) {
        return then(call -> call.let(
                name,
                new Value.Numeric(
                        call.value(image) instanceof Value.Asset asset
                                ? asset.asImage(ImageResource.Content.DATA, true)
                                        .size()
                                : Expr.fixed(1, 1))));
    }

    FabricType let(String name, String formula) {
        return then(call -> call.let(name, call.formula(formula)));
    }

    /** Names the colour of a pattern, which within {@code fuzz} of an edge fades to the mean of two others. */
    FabricType softened(String name, String own, String one, String other, String toEdge, double fuzz) {
        return let(
                name, "mix((%s + %s) / 2, %s, sqrt(smoothstep(0, %s, %s)))".formatted(one, other, own, fuzz, toEdge));
    }

    FabricType then(Consumer<Call> step) {
        steps.add(step);
        return this;
    }

    /** Ends it with a colour that is lit. */
    NodeType diffuse(String color) {
        return let("shown", color).is("diffuse", "shown.rgb", "alpha", "shown.a");
    }

    /** Ends it with a colour that shines by itself. */
    NodeType emission(String color) {
        return let("shown", color).is("emission", "shown.rgb", "alpha", "shown.a");
    }

    /** Ends it with the fields that it sets, which alternate with their formulas. */
    NodeType is(String... fieldsAndFormulas) {
        return definition.gives(call -> {
            colors.forEach(color -> call.let(color, call.formula("convertColor(" + color + ")")));
            call.let("st", call.formula("surface.uv"));
            steps.forEach(step -> step.accept(call));
            Map<String, Expr> fields = new HashMap<>();
            for (int i = 0; i < fieldsAndFormulas.length; i += 2) {
                fields.put(fieldsAndFormulas[i], call.compute(fieldsAndFormulas[i + 1]));
            }
            return Fabric.of(fields, call);
        });
    }
}
