package io.embercast.graph.compile;

import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.TextExpr;
import io.embercast.graph.input.Externals;
import io.embercast.graph.input.Take;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.Probe;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** The way from a document to a plan. Compiling is also how an effect is validated. It is cheap enough for every edit. */
public final class EffectCompiler {
    /** Wires are followed by recursion, and a chain of them may be as long as the effect has nodes. */
    private static final long STACK_BYTES = 256L << 20;

    private static final ExecutorService DEEP_THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(null, task, "effect-compiler", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });

    private EffectCompiler() {}

    /**
     * Checks an effect and plans it.
     *
     * @throws EffectException with every problem that was found
     */
    public static Plan compile(Effect effect) {
        return compile(effect, List.of());
    }

    /** Also compiles formulas that are to be read from outside, into {@link Plan#probes()}. */
    public static Plan compile(Effect effect, List<String> probes) {
        return onDeepStack(() -> plan(effect, new Evaluator(effect), probes, false));
    }

    /** The same, where a formula that cannot be read becomes a {@link Probe.Unreadable}. */
    public static Plan compileWatching(Effect effect, List<String> watches) {
        return onDeepStack(() -> plan(effect, new Evaluator(effect), watches, true));
    }

    /** The names that a valid effect takes from outside. */
    public static Externals externalsOf(Effect effect) {
        return onDeepStack(() -> {
            Evaluator evaluator = new Evaluator(effect);
            Validation.checkNodes(effect, evaluator.root(), evaluator);
            return evaluator.externals();
        });
    }

    static <T> T onDeepStack(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, DEEP_THREADS).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    static Plan planExcerpt(Effect excerpt) {
        return plan(excerpt, new Evaluator(excerpt).ofExcerpt(), List.of(), false);
    }

    private static Plan plan(Effect effect, Evaluator evaluator, List<String> probes, boolean isLenient) {
        Validation.checkNames(effect);
        Take.checkAll(effect);
        Namespace root = evaluator.root();
        boolean hasMemory = Validation.checkNodes(effect, root, evaluator);

        SceneCompiler scene = new SceneCompiler(effect, root, evaluator);
        Stages stages = scene.stages();
        if (hasMemory) {
            root.instancesOf(Kind.FUNCTION).forEach(node -> keepRunning(node, evaluator, stages.perStep()));
        }
        List<SystemPlan> systems = new ParticleSystems(root, evaluator, stages).compile();
        return new Plan(
                scene.scene(),
                scene.camera(),
                scene.lights(),
                systems,
                VolumeCompiler.compile(root, evaluator, stages.perStep()),
                MeshCompiler.compile(root, evaluator, stages.perStep()),
                AudioCompiler.compile(root, evaluator, stages.perStep()),
                probes.stream()
                        .map(text -> isLenient
                                ? watch(text, evaluator, stages.perStep())
                                : probe(text, root, evaluator, stages.perStep()))
                        .toList(),
                stages.perStep().cells().finish(),
                evaluator.knobs());
    }

    /** Gives a node its cells even if nothing reads it, so that an editor can show it and wiring it loses nothing. */
    private static void keepRunning(Instance node, Evaluator evaluator, Stage perStep) {
        try {
            evaluator.result(node, perStep);
        } catch (EffectException onlyForParticlesOrPixels) {
            // Whatever reads it gives it its cells.
        }
    }

    private static Probe watch(String formula, Evaluator evaluator, Stage stage) {
        try {
            return probe(formula, evaluator.root(), evaluator, stage);
        } catch (EffectException unreadable) {
            return new Probe.Unreadable(unreadable.problems().get(0).message());
        }
    }

    private static Probe probe(String formula, Namespace root, Evaluator evaluator, Stage stage) {
        try {
            Value value = stage.admit(evaluator.formula(formula, root, stage, formula.hashCode()));
            if (value instanceof Instance node && node.kind() == Kind.PARTICLE_SYSTEM) {
                return new Probe.Particles(node.name());
            }
            if (value instanceof Value.Text text) {
                return new Probe.Text(TextExpr.of(text.text()));
            }
            if (value instanceof Value.TextSignal signal) {
                return new Probe.Text(signal.text());
            }
            return new Probe.Numeric(value.expr());
        } catch (Fault fault) {
            throw fault.at("Formula " + Words.quote(formula));
        }
    }
}
