package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compiles one particle system: a birth, a step, and how a particle is shown. */
final class SystemCompiler {
    private static final Expr TIME = Expr.signal(Signals.TIME, Type.FLOAT);

    private final Instance node;
    private final Evaluator evaluator;
    private final Stages stages;
    private final Placements placements;
    private final Call inputs;
    private final BlockRunner blocks;
    private final boolean isLocal;
    private final Stage system;
    private final Expr worldFromSimulation;
    private final Map<String, Emitter> emitters = new LinkedHashMap<>();

    SystemCompiler(Instance node, Evaluator evaluator, Stages stages) {
        this.node = node;
        this.evaluator = evaluator;
        this.stages = stages;
        placements = new Placements(evaluator);
        inputs = evaluator.call(node, stages.perStep());
        blocks = new BlockRunner(evaluator, stages, inputs);
        isLocal = inputs.text("space").equals("local");
        Expr worldFromEmitter = placements.worldFromObject(node, stages.perStep());
        worldFromSimulation = isLocal ? worldFromEmitter : Matrices.IDENTITY;
        system = systemAt(stages.perStep(), worldFromEmitter, worldFromSimulation);
        Instance.keyed(inputs.value("emit")).forEach((key, block) -> {
            Emitter emitter = ((Value.Emits) evaluator.result(block, system)).emitter();
            if (!(emitter instanceof Emitter.FromParticles listener
                    && listener.source().isEmpty())) {
                emitters.put(key, emitter);
            }
        });
    }

    Map<String, Emitter> emitters() {
        return emitters;
    }

    private Stage systemAt(Stage moment, Expr worldFromEmitter, Expr worldFromBlocks) {
        Expr step = stages.stepSeconds();
        Stage earlier = Stages.during(moment, moment.builtIn("time").minus(step), step);
        Expr moved =
                Matrices.origin(worldFromEmitter).minus(Matrices.origin(placements.worldFromObject(node, earlier)));
        return Stages.ofSystem(
                moment, worldFromEmitter, worldFromBlocks, moved.over(step), (int) inputs.constant("seed"));
    }

    /** @param wantedMarks the events that other systems listen to */
    SystemPlan compile(List<String> wantedMarks) {
        Particle newborn = born();
        blocks.step(newborn, system, Variables.BIRTH_AGE_STEPS);
        Map<Attribute, Expr> spawn = newborn.changes();
        Set<Attribute> stored = spawn.keySet();

        Particle before = new Particle(stored);
        Particle after = new Particle(stored);
        blocks.step(after, system, Expr.ONE);

        Particle shown = new Particle(stored);
        Expr sinceStep = Expr.signal(Signals.SINCE_STEP, Type.FLOAT);
        shown.set(Attribute.AGE_STEPS, shown.get(Attribute.AGE_STEPS).plus(sinceStep.over(stages.stepSeconds())));
        Motion.coast(shown, sinceStep);
        blocks.dress(shown, system);
        OutputCompiler outputs =
                new OutputCompiler(evaluator, stages, system, shown.lasting(), Matrices.meanScale(worldFromSimulation));

        return new SystemPlan(
                node.name(),
                capacity(),
                placements.isVisible(node, stages.perStep()),
                system.builtIn("emitter.position"),
                worldFromSimulation,
                emitters,
                spawn,
                newborn.isDead(stages.stepSeconds()),
                after.changes(),
                new Marks(evaluator, stages, system, before, after).of(wantedMarks),
                handedOn(inWorld(before)),
                inWorld(shown),
                before.isDead(stages.stepSeconds()).not(),
                shown.isDead(stages.stepSeconds()).not(),
                outputs.compile(inputs.value("output")),
                outputs.models(inputs.value("output")));
    }

    private int capacity() {
        float capacity = inputs.constant("capacity");
        if (!(capacity >= 0)) {
            throw Fault.value("expected 0 or more, but found " + capacity + ".").atInput(node.name(), "capacity");
        }
        return (int) capacity;
    }

    /** A particle at the moment of its birth, in the space of the simulation. */
    private Particle born() {
        Expr birthTime = TIME.minus(Variables.BIRTH_AGE_STEPS.times(stages.stepSeconds()));
        Stage moment = Stages.during(stages.perStep(), birthTime, stages.stepSeconds());
        Expr worldFromEmitter = placements.worldFromObject(node, moment);
        Expr emitterFromWorld = Matrices.inverseAffine(worldFromEmitter);
        Stage atBirth = systemAt(moment, worldFromEmitter, worldFromEmitter);
        boolean hasSources = emitters.values().stream().anyMatch(Emitter.FromParticles.class::isInstance);
        Expr hasSource = hasSources ? Variables.HAS_SOURCE : Expr.FALSE;
        Expr sourceVelocity = hasSource.select(Variables.SOURCE_VELOCITY, atBirth.builtIn("emitter.velocity"));

        Particle particle = new Particle(Set.of());
        // Stored whatever the blocks do, so that giving the system a position or a scale does not change its shaders.
        particle.set(Attribute.POSITION, particle.get(Attribute.POSITION));
        particle.set(Attribute.SIZE, particle.get(Attribute.SIZE));
        particle.restore(Attribute.COPY_ID, Variables.BIRTH_COPY, false);
        blocks.initialize(particle, Stages.birth(atBirth, Matrices.transformVector(emitterFromWorld, sourceVelocity)));
        if (readsCopyId()) {
            particle.set(Attribute.COPY_ID, Variables.BIRTH_COPY);
        }

        if (isLocal) {
            Expr origin =
                    hasSource.select(Matrices.transformPoint(emitterFromWorld, Variables.SOURCE_POSITION), Expr.ZERO);
            particle.adjust(Attribute.POSITION, origin::plus);
        } else {
            if (OutputCompiler.readsMatrix(evaluator, system, inputs.value("output"))) {
                particle.set(Attribute.MATRIX, particle.get(Attribute.MATRIX));
            }
            place(
                    particle,
                    worldFromEmitter,
                    hasSource.select(Variables.SOURCE_POSITION, Matrices.origin(worldFromEmitter)));
        }
        return particle;
    }

    /** No block sets the copy id, so it is stored when something reads it after birth. */
    private boolean readsCopyId() {
        Stage anywhere = Stages.anywhere();
        Stream<Instance> later =
                Stream.of("update", "output").flatMap(list -> Instance.listed(inputs.value(list)).stream());
        return later.flatMap(block ->
                        block.type().portNames().stream().map(input -> evaluator.input(block, input, anywhere)))
                .anyMatch(value -> value instanceof Value.Numeric
                        && Walk.anyPart(value.expr(), part -> part == Attribute.COPY_ID.variable()));
    }

    private static void place(Particle particle, Expr outerFromInner, Expr origin) {
        Expr scale = Matrices.meanScale(outerFromInner);
        Expr turn = Matrices.ofColumns(i -> i == 3
                ? Expr.fixed(0, 0, 0, 1)
                : Matrices.column(outerFromInner, i).over(scale.max(Expr.fixed(1e-20))));
        particle.adjust(
                Attribute.POSITION,
                it -> Matrices.transformVector(outerFromInner, it).plus(origin));
        particle.adjust(Attribute.VELOCITY, it -> Matrices.transformVector(outerFromInner, it));
        particle.adjust(Attribute.FORCE, it -> Matrices.transformVector(outerFromInner, it));
        particle.adjust(Attribute.SIZE, scale::times);
        particle.adjust(Attribute.MATRIX, it -> Matrices.multiply(turn, it));
    }

    private Map<Attribute, Expr> inWorld(Particle particle) {
        if (!isLocal) {
            return particle.lasting();
        }
        Particle copy = new Particle(Set.of());
        particle.lasting().forEach(copy::set);
        place(copy, worldFromSimulation, Matrices.origin(worldFromSimulation));
        return copy.lasting();
    }

    private Map<Expr, Expr> handedOn(Map<Attribute, Expr> world) {
        Function<Attribute, Expr> value = attribute -> requireNonNull(world.get(attribute));
        Map<Expr, Expr> handedOn = new LinkedHashMap<>();
        handedOn.put(Variables.SOURCE_POSITION, value.apply(Attribute.POSITION));
        handedOn.put(Variables.SOURCE_VELOCITY, value.apply(Attribute.VELOCITY));
        handedOn.put(Variables.SOURCE_COLOR, value.apply(Attribute.COLOR));
        handedOn.put(Variables.SOURCE_SIZE, value.apply(Attribute.SIZE));
        handedOn.put(Variables.SOURCE_AGE, value.apply(Attribute.AGE_STEPS).times(stages.stepSeconds()));
        handedOn.put(Variables.SOURCE_CUSTOM, value.apply(Attribute.CUSTOM));
        return handedOn;
    }
}
