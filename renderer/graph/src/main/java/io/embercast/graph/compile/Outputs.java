package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.TimelineNodes;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What nodes offer after a dot, such as {@code sparks.count} or {@code fox.worldPosition}. */
final class Outputs {
    /** A node as one reader sees it. */
    private record Seen(Evaluator evaluator, Instance node, Stage stage) {
        Expr output(String name) {
            return read(evaluator, node, name, stage).expr();
        }

        Expr earlier(String name) {
            return read(evaluator, node, name, stage.stepEarlier()).expr();
        }

        Placements placements() {
            return new Placements(evaluator);
        }

        /** A formula of the node's inputs and of these values, as {@code a} and {@code b}. */
        Expr compute(String formula, Expr... values) {
            Call call = evaluator.call(node, stage);
            for (int i = 0; i < values.length; i++) {
                call.let(String.valueOf((char) ('a' + i)), new Value.Numeric(values[i]));
            }
            return call.compute(formula);
        }

        Expr of(String output, String formula) {
            return compute(formula, output(output));
        }

        Expr change(String output, String formula) {
            return compute(formula, output(output), earlier(output));
        }
    }

    static final class Output {
        final String name;
        final String type;
        final String summary;
        private final Function<Seen, Value> value;

        private Output(String name, String type, String summary, Function<Seen, Value> value) {
            this.name = name;
            this.type = type;
            this.summary = summary;
            this.value = value;
        }
    }

    private static final List<Output> OF_OBJECTS = List.of(
            number(
                    "position",
                    "vec3",
                    "In its parent's space.",
                    it -> it.placements().position(it.node, it.stage)),
            number(
                    "rotation",
                    "vec4",
                    "A quaternion, in its parent's space.",
                    it -> it.of("localMatrix", "rotationOf(a)")),
            number("scale", "vec3", "In its parent's space.", it -> it.of("localMatrix", "scaleOf(a)")),
            number(
                    "localMatrix",
                    "mat4",
                    "From its own space to its parent's.",
                    it -> it.placements().parentFromObject(it.node, it.stage)),
            number("worldPosition", "vec3", "", it -> it.placements().worldPosition(it.node, it.stage)),
            number("worldRotation", "vec4", "A quaternion.", it -> it.of("worldMatrix", "rotationOf(a)")),
            number("worldScale", "vec3", "", it -> it.of("worldMatrix", "scaleOf(a)")),
            number(
                    "worldMatrix",
                    "mat4",
                    "From its own space to the world's, with any shear.",
                    it -> it.placements().worldFromObject(it.node, it.stage)),
            number(
                    "right",
                    "vec3",
                    "Its +X in the world, of length 1.",
                    it -> it.of("worldMatrix", "normalize(a[0].xyz)")),
            number("up", "vec3", "Its +Y.", it -> it.of("worldMatrix", "normalize(a[1].xyz)")),
            number("forward", "vec3", "Its -Z.", it -> it.of("worldMatrix", "-normalize(a[2].xyz)")),
            number("previousWorldMatrix", "mat4", "Its worldMatrix one step ago.", it -> it.earlier("worldMatrix")),
            number(
                    "velocity",
                    "vec3",
                    "Metres a second in the world, over the last step.",
                    it -> it.change("worldPosition", "(a - b) / deltaTime")),
            number(
                    "angularVelocity",
                    "vec3",
                    "The axis that it turns about in the world, times degrees a second.",
                    it -> it.change(
                            "worldRotation",
                            "rotationVector(quaternionMultiply(a, quaternionInverse(b))) / deltaTime")),
            number(
                    "scaleVelocity",
                    "vec3",
                    "The change of its worldScale in a second.",
                    it -> it.change("worldScale", "(a - b) / deltaTime")),
            number(
                    "visible",
                    "bool",
                    "False when it or a parent is hidden.",
                    it -> it.placements().isVisible(it.node, it.stage)));

    private static final List<Output> OF_SYSTEMS = Stream.concat(
                    Stream.of(
                            number(
                                    "count",
                                    "float",
                                    "Particles alive after the last step.",
                                    it -> Expr.signal(Signals.count(it.node.name()), Type.FLOAT)),
                            particleEvent(SystemPlan.BIRTH),
                            particleEvent(SystemPlan.DEATH),
                            particleEvent(SystemPlan.COLLISION)),
                    OF_OBJECTS.stream())
            .toList();

    private static final List<Output> OF_CUES = List.of(
            number("time", "float", "Its seconds.", it -> it.compute("at")),
            number(
                    "duration",
                    "float",
                    "The seconds that lead up to it.",
                    it -> it.compute("max(at - a, 0)", startOf(it))),
            number(
                    "progress",
                    "float",
                    "From 0 to 1 over its duration.",
                    it -> it.of("duration", "a > 0 ? saturate((time - at) / a + 1) : float(time >= at)")),
            number("since", "float", "Seconds since it, and negative before.", it -> it.compute("time - at")),
            number("passed", "bool", "", it -> it.compute("time >= at")));

    private Outputs() {}

    private static Output number(String name, String type, String summary, Function<Seen, Expr> value) {
        return new Output(name, type, summary, value.andThen(Value.Numeric::new));
    }

    private static Output particleEvent(String mark) {
        return new Output(mark, "event", "For each particle.", it -> new Value.ParticleEvent(it.node.name(), mark));
    }

    static List<Output> of(NodeType type) {
        if (type.kind() == Kind.PARTICLE_SYSTEM) {
            return OF_SYSTEMS;
        }
        if (Kind.SCENE_OBJECTS.contains(type.kind())) {
            return OF_OBJECTS;
        }
        return type.body() != null && type.name().equals(TimelineNodes.CUE) ? OF_CUES : List.of();
    }

    static Value read(Evaluator evaluator, Instance node, String name, Stage reader) {
        List<Output> outputs = of(node.type());
        Output output = outputs.stream()
                .filter(it -> it.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new Fault(
                        "unknown-name",
                        Words.quote(node.name()) + " has no output " + Words.quote(name) + "."
                                + Words.suggest(
                                        name,
                                        outputs.stream().map(it -> it.name).toList())));
        Stage stage = evaluator.reading(reader).placing();
        return evaluator.aspect(
                node, "output " + name, stage, () -> output.value.apply(new Seen(evaluator, node, stage)));
    }

    private static Expr startOf(Seen cue) {
        Call own = cue.evaluator.call(cue.node, cue.stage);
        if (own.has("from")) {
            return own.expr("from");
        }
        float at = own.constant("at");
        return Expr.datum(cue.node.namespace().instancesOf(Kind.FUNCTION).stream()
                .filter(other -> other.type().equals(cue.node.type()))
                .mapToDouble(other -> cue.evaluator.call(other, cue.stage).constant("at"))
                .filter(seconds -> seconds < at)
                .max()
                .orElse(0));
    }
}
