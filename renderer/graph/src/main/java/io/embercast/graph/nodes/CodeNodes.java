package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.code.Slot;
import io.embercast.graph.code.Snippet;
import io.embercast.graph.code.UserCode;
import io.embercast.graph.document.Node;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.plan.Picture;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** The node that holds a user's GLSL. Each has a type of its own, whose inputs are those that its code declares. */
public final class CodeNodes {
    private static final String CODE = "code";
    private static final String FIRST_CODE = """
            uniform float rings = 6.0;
            uniform float seconds;

            vec3 main(vec2 uv) {
                return vec3(0.5 + 0.5 * cos(6.283 * rings * length(uv - 0.5) - seconds));
            }""";
    /** Formulas for inputs of these names and types that have no default of their own. */
    private static final Map<String, String> USUAL = Map.of(
            "vec2 uv",
            "currentUv()",
            "float time",
            "time",
            "float seconds",
            "time",
            "vec2 v_textureCoordinates",
            "currentUv()");

    /** The samplers that read the picture so far, in a post effect, unless they are wired. */
    private static final Set<String> USUAL_PICTURES = Set.of("iChannel0", "colorTexture");

    private static final int MAX_KEPT = 256;
    private static final Map<String, Snippet> SNIPPETS = new ConcurrentHashMap<>();

    static final NodeType GLSL = typeOf(new Snippet(FIRST_CODE), Set.of());

    private CodeNodes() {}

    /** The type of one node: that of the catalogue, unless the node holds code. */
    public static NodeType typeOf(Node node, NodeType listed) {
        return holdsCode(listed) ? typeOf(snippetOf(node), node.inputs().keySet()) : listed;
    }

    /** A node's code, with no texture, if it holds any. */
    public static Optional<UserCode> codeOf(String name, Node node, NodeType type) {
        return holdsCode(type)
                ? Optional.of(new UserCode(name, snippetOf(node), Map.of(), Set.of()))
                : Optional.empty();
    }

    private static boolean holdsCode(NodeType type) {
        return type.name().equals(GLSL.name()) && type.body() != null;
    }

    private static Snippet snippetOf(Node node) {
        if (SNIPPETS.size() > MAX_KEPT) {
            SNIPPETS.clear();
        }
        JsonNode code = node.inputs().get(CODE);
        return SNIPPETS.computeIfAbsent(code == null || code.isNull() ? FIRST_CODE : textOf(code), Snippet::new);
    }

    /** Code is one text, or a list of its lines. */
    public static String textOf(JsonNode code) {
        return code.isArray()
                ? code.valueStream().map(line -> line.asString("")).collect(Collectors.joining("\n"))
                : code.asString("");
    }

    private static NodeType typeOf(Snippet snippet, Set<String> given) {
        Definition node = function("glsl", "Your own GLSL. Its uniforms and the parameters of its main are its inputs.")
                .input(
                        CODE,
                        PortType.CODE,
                        JsonNodeFactory.instance.stringNode(FIRST_CODE).toString(),
                        "");
        Set<String> strays = new LinkedHashSet<>(given);
        strays.remove(CODE);
        for (Slot input : snippet.inputs()) {
            if (snippet.flaws().isEmpty()) {
                addPort(node, input);
            } else {
                strays.add(input.name());
            }
        }
        // Broken code may hide or garble a declaration, and that must not get the edit refused.
        if (!snippet.flaws().isEmpty()) {
            strays.forEach(name -> node.optional(name, PortType.FIELD, ""));
        }
        return node.gives(call -> run(call, snippet));
    }

    private static void addPort(Definition node, Slot input) {
        if (input.isSampler() || input.type().equals("czm_material")) {
            node.optional(input.name(), input.isSampler() ? PortType.FIELD : PortType.FABRIC, "");
            return;
        }
        Type carrier = input.carrier();
        String plain = carrier == Type.MAT4 ? "mat4(1)" : carrier == Type.BOOL ? "false" : "0";
        String fallback = input.fallback().isEmpty()
                ? USUAL.getOrDefault(input.type() + " " + input.name(), plain)
                : input.fallback();
        PortType type = input.type().equals("int") ? PortType.INT : PortType.valueOf(carrier.name());
        node.input(
                input.name(),
                type,
                fallback.matches("-?(0|[1-9]\\d*)(\\.\\d+)?|true|false") ? fallback : "=" + fallback,
                "");
    }

    private static Value run(Call call, Snippet snippet) {
        if (call.key().isEmpty()) {
            throw Fault.value("it cannot be called in a formula. Add it as a node.");
        }
        Map<Integer, Resource> textures = new TreeMap<>();
        Set<Integer> encoded = new TreeSet<>();
        for (int i = 0; i < snippet.samplers().size(); i++) {
            String sampler = snippet.samplers().get(i).name();
            boolean isUsual = !call.has(sampler) && USUAL_PICTURES.contains(sampler) && call.knows("screen.color");
            Value wired = isUsual ? Field.of(call.builtInFormula("screen.color")) : call.value(sampler);
            if (wired instanceof Field field && snippet.flaws().isEmpty()) {
                Resource texture = textureOf(field.value(), sampler, call);
                textures.put(i, texture);
                boolean isData = texture instanceof ImageResource it && it.content() == ImageResource.Content.DATA;
                if (snippet.form().isEncoded() && !isData) {
                    encoded.add(i);
                }
            }
        }
        Expr[] arguments = snippet.arguments().stream()
                .map(it -> argument(it, snippet, call))
                .toArray(Expr[]::new);
        Expr results = Expr.lookup(new UserCode(call.key(), snippet, textures, encoded), "run", Type.MAT4, arguments);
        if (snippet.form() == Snippet.Form.FABRIC) {
            Map<String, Expr> fields = new HashMap<>();
            snippet.outputs().forEach(output -> fields.put(output.name(), snippet.unpack(results, output)));
            return Fabric.of(fields, call);
        }
        return new Value.Numeric(
                snippet.outputs().isEmpty()
                        ? results.pick(0).as(Type.FLOAT)
                        : snippet.unpack(results, snippet.outputs().get(0)));
    }

    private static Expr argument(Slot slot, Snippet snippet, Call call) {
        if (!snippet.flaws().isEmpty()) {
            return Expr.fixed(new double[slot.carrier().width()]);
        }
        if (!snippet.inputs().contains(slot)) {
            // A surface's UV square has no pixels of its own.
            boolean isScreen = call.knows("screen.size") && !call.knows("surface.uv");
            return call.builtInFormula(slot.fallback().replace("resolution", isScreen ? "screen.size" : "vec2(1024)"))
                    .expr();
        }
        if (slot.type().equals("czm_material")) {
            return (call.value(slot.name()) instanceof Fabric given ? given : Fabric.of(Map.of(), call)).packed();
        }
        return call.expr(slot.name());
    }

    private static Resource textureOf(Expr field, String input, Call call) {
        if (field.term() instanceof Term.Lookup lookup && lookup.resource() instanceof ImageResource image) {
            Expr uv = field.operands().get(0);
            if (uv == Variables.SCREEN_UV
                    || uv == Variables.SURFACE_UV
                    || !uv.rate().isOnGpu()) {
                return image;
            }
        }
        if (!call.knows("screen.color")) {
            throw new Fault("wrong-stage", "outside a post effect, a sampler2D takes only an image.").ofInput(input);
        }
        return new Picture.Drawn(PortType.COLOR.convert(field), 1);
    }

    /** The named output of a glsl node or of a Fabric material, if a value is one and has that. */
    public static Optional<Value> outputOf(Value owner, String name) {
        if (owner instanceof Fabric fabric) {
            return Optional.of(fabric.output(name));
        }
        if (!(owner instanceof Value.Numeric) || !(owner.expr().term() instanceof Term.Construct)) {
            return Optional.empty();
        }
        Expr first = owner.expr().operands().get(0);
        Expr results = first.term() instanceof Term.Pick ? first.operands().get(0) : first;
        if (!(results.term() instanceof Term.Lookup lookup && lookup.resource() instanceof UserCode code)) {
            return Optional.empty();
        }
        Snippet snippet = code.snippet();
        Optional<Expr> output = snippet.outputs().stream()
                .filter(it -> it.name().equals(name))
                .findFirst()
                .map(it -> snippet.unpack(results, it));
        boolean isSwizzle = name.matches("[xyzw]{1,4}|[rgba]{1,4}|[stpq]{1,4}");
        if (output.isEmpty() && !snippet.flaws().isEmpty()) {
            output = Optional.of(results.pick(new int[isSwizzle ? name.length() : 1]));
        } else if (output.isEmpty() && !isSwizzle) {
            List<String> names = snippet.outputs().stream()
                    .map(Slot::name)
                    .filter(it -> !it.equals("return"))
                    .toList();
            throw new Fault(
                    "unknown-name",
                    Words.quote(code.node()) + " has no output " + Words.quote(name) + "."
                            + Words.suggest(name, names));
        }
        return output.map(Value.Numeric::new);
    }
}
