package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What single nodes of a valid effect give, apart from their uses: for an editor to show. */
public final class Readings {
    /** How many cells of a preview, from left to right, each draw random numbers of their own. */
    private static final int RANDOM_CELLS = 32;

    /**
     * What one node gives.
     *
     * @param rate null for what is not a number
     * @param value for the CPU, or else for a preview: a function of {@code screen.uv} and {@code screen.aspect}
     * @param placement for a scene object: world from object, then world from parent
     */
    public record Reading(
            String type, @Nullable Rate rate, @Nullable Expr value, List<Expr> placement) {}

    private final Evaluator evaluator;
    private final Namespace namespace;
    private final Stage anywhere = Stages.anywhere();
    private final Stage perStep;
    private final Stage preview;

    /** A sub-graph is read with its inputs' defaults. The empty name is that of the effect's own graph. */
    public Readings(Effect effect, String subgraph, int stepsPerSecond) {
        evaluator = new Evaluator(effect);
        Namespace root = evaluator.root();
        namespace = subgraph.isEmpty() ? root : evaluator.subgraphs().withDefaults(subgraph, root);
        perStep = new Stages(effect.seed(), stepsPerSecond).perStep();
        preview = previewOf(perStep);
    }

    /** The names that formulas know somewhere, each with its type. */
    public static Map<String, String> builtIns() {
        Stage anywhere = Stages.anywhere();
        Map<String, String> types = new TreeMap<>();
        anywhere.names()
                .forEach(name -> types.put(name, anywhere.builtIn(name).type().toString()));
        return types;
    }

    /** The readings of those of the names that are nodes here. */
    public Map<String, Reading> of(Collection<String> names) {
        return EffectCompiler.onDeepStack(() -> {
            Map<String, Reading> readings = new LinkedHashMap<>();
            for (String name : names) {
                try {
                    if (namespace.nodeNames().contains(name)) {
                        readings.put(name, read(name));
                    }
                } catch (EffectException | Fault unreadableByItself) {
                    // It is left out, as one that is not there.
                }
            }
            return readings;
        });
    }

    private Reading read(String name) {
        Value value = valueOf(name, anywhere);
        if (value instanceof Instance node) {
            return readObject(node);
        }
        if (!(value instanceof Value.Numeric)) {
            return new Reading(portTypeOf(value), null, null, List.of());
        }
        Expr anyStage = value.expr();
        Expr shown =
                valueOf(name, anyStage.rate().isOnGpu() ? preview : perStep).expr();
        return new Reading(anyStage.type().toString(), anyStage.rate(), shown, List.of());
    }

    /** The type of the inputs that take a value. */
    private static String portTypeOf(Value value) {
        return Arrays.stream(PortType.values())
                .filter(type -> Signatures.takes(new Port("", type, JsonText.parse("0"), ""), value))
                .findFirst()
                .orElse(PortType.LIST)
                .word();
    }

    private Reading readObject(Instance node) {
        Placements placements = new Placements(evaluator);
        List<Expr> placement = Kind.SCENE_OBJECTS.contains(node.kind())
                ? List.of(placements.worldFromObject(node, perStep), placements.worldFromParent(node, perStep))
                : List.of();
        Expr count = node.kind() == Kind.PARTICLE_SYSTEM
                ? Outputs.read(evaluator, node, "count", perStep).expr()
                : null;
        return new Reading(node.kind().word(), null, count, placement);
    }

    private Value valueOf(String name, Stage stage) {
        return requireNonNull(evaluator.resolve(name, namespace, stage));
    }

    /**
     * A picture stands in for all particles and pixels: life and density grow from left to right, and space is the XY
     * plane.
     */
    private Stage previewOf(Stage stage) {
        Map<String, Expr> names = new HashMap<>();
        for (String name : anywhere.names()) {
            Expr real = anywhere.builtIn(name);
            if (!stage.names().contains(name)) {
                Expr zero = Expr.fixed(new double[real.width()]).as(real.type());
                names.put(name, real.type() == Type.MAT4 ? Matrices.IDENTITY : zero);
            }
        }
        for (Attribute attribute : Attribute.values()) {
            names.replace("particle." + attribute.word(), attribute.initial());
        }
        Expr uv = Variables.SCREEN_UV;
        Expr shape = Expr.join(Variables.SCREEN_ASPECT, Expr.ONE);
        Expr plane = Expr.join(uv.times(2).minus(Expr.ONE).times(shape), Expr.ZERO);
        Expr cell = uv.times(shape)
                .times(Expr.fixed(RANDOM_CELLS).over(Variables.SCREEN_ASPECT))
                .apply(Op.FLOOR);
        Expr index = cell.pick(0).plus(cell.pick(1).times(RANDOM_CELLS));
        Expr seed = index.apply(Op.BITS_OF).hash(stage.randomSeed());
        Stream.of("particle.age", "particle.progress", "volume.density", "volume.flame", "volume.temperature")
                .forEach(name -> names.put(name, uv.pick(0)));
        Stream.of("particle.position", "particle.velocity", "volume.position", "volume.worldPosition")
                .forEach(name -> names.put(name, plane));
        Stream.of("screen.uv", "surface.uv").forEach(name -> names.put(name, uv));
        // Slanted, so that the pattern of a floor shows as well as that of a wall.
        Stream.of("surface.position", "surface.objectPosition", "surface.restPosition")
                .forEach(name -> names.put(name, Expr.join(plane.pick(0), plane.pick(1), plane.pick(1))));
        Stream.of("surface.normal", "surface.viewDirection").forEach(name -> names.put(name, Expr.fixed(0, 0, 1)));
        names.put("view.position", Expr.fixed(0, 1, 2));
        names.put("particle.life", Expr.ONE);
        names.put("particle.speed", Vectors.length(plane));
        names.put("particle.index", index);
        names.put("particle.seed", seed.apply(Op.UNIT));
        names.put("screen.aspect", Variables.SCREEN_ASPECT);
        names.put("screen.size", Variables.SCREEN_SIZE);
        names.put("screen.color", Expr.join(uv, Expr.fixed(0.5, 1)));
        names.put("screen.direction", Vectors.normalize(plane.minus(Expr.fixed(0, 0, 1))));
        return stage.with("a preview", Rate.PIXEL, names).withRandomSeed(seed);
    }
}
