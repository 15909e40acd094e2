package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Hashes;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.nodes.PlacedGrid;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.plan.Sensed;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.SurfaceVariables;
import io.embercast.graph.plan.Variables;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Makes the stages of an effect. Every built-in name is given its meaning here. */
final class Stages {
    private static final Expr TIME = Expr.signal(Signals.TIME, Type.FLOAT);
    private static final Set<String> ALL_NAMES = anywhere().names();

    private final Expr stepSeconds;
    private final Stage perStep;

    Stages(int seed, int stepsPerSecond) {
        stepSeconds = Expr.datum(1.0 / stepsPerSecond);
        Map<String, Expr> names = new HashMap<>(Sensed.builtIns());
        names.put("time", TIME);
        names.put("deltaTime", stepSeconds);
        // Only their types count here: see Cameras.
        Cameras.RAY_NAMES.forEach(name -> names.put(name, Expr.fixed(0, 0, 0)));
        perStep = new Stage(
                "a value that is computed once for each step",
                Rate.STEP,
                names,
                Expr.datumBits(Hashes.mix(seed, "seed")));
    }

    /** A stage that has every built-in, for checking nodes apart from their uses. */
    static Stage anywhere() {
        Stages stages = new Stages(0, 60);
        Map<Attribute, Expr> attributes = new EnumMap<>(Attribute.class);
        Arrays.stream(Attribute.values()).forEach(attribute -> attributes.put(attribute, attribute.variable()));
        Stage volume = volume(stages.perStep.forEach(), PlacedGrid.of(new Value.Asset("")));
        Stage system = ofSystem(volume, Matrices.IDENTITY, Matrices.IDENTITY, Variables.SOURCE_VELOCITY, 0);
        Stage particle = stages.particle(birth(system, Variables.SOURCE_VELOCITY), "any stage", attributes);
        return PostCompiler.stageOf(SurfaceStages.pixel(SurfaceStages.vertex(
                SurfaceStages.instance(LetterStages.anywhere(particle), SurfaceVariables.INSTANCE),
                Matrices.IDENTITY,
                Expr.ONE)));
    }

    static Set<String> allNames() {
        return ALL_NAMES;
    }

    Expr stepSeconds() {
        return stepSeconds;
    }

    Stage perStep() {
        return perStep;
    }

    /** The stage at another time, which may differ from particle to particle. */
    static Stage during(Stage stage, Expr time, Expr deltaTime) {
        Map<String, Expr> names = new HashMap<>(Map.of("time", time, "deltaTime", deltaTime));
        Sensed.MOVING.forEach(it -> names.put(it.word(), it.channel().at(time, stage.builtIn("deltaTime"))));
        return stage.with("the placing of an object", Rate.PARTICLE, names);
    }

    /** Adds a point of a volume, and what its grids hold there. */
    static Stage volume(Stage stage, PlacedGrid grid) {
        Expr point = Variables.VOLUME_POSITION;
        GridResource main = grid.resource(GridResource.Role.MAIN);
        Expr velocity = grid.resource(GridResource.Role.VELOCITY).vector(point);
        Map<String, Expr> names = new HashMap<>();
        names.put("volume.position", point);
        names.put("volume.worldPosition", Matrices.transformPoint(grid.worldFromGrid(), point));
        names.put("volume.density", main.density(point));
        names.put("volume.gradient", grid.worldFromGridGradient(main.gradient(point)));
        names.put(
                "volume.temperature",
                grid.resource(GridResource.Role.TEMPERATURE).value(point));
        names.put("volume.flame", grid.resource(GridResource.Role.FLAME).value(point));
        names.put("volume.color", grid.resource(GridResource.Role.COLOR).vector(point));
        names.put("volume.velocity", Matrices.transformVector(grid.worldFromGrid(), velocity));
        return stage.with("a point of a volume", Rate.PIXEL, names);
    }

    /**
     * Adds what the blocks of one system know of it.
     *
     * @param worldFromBlocks from the space that the blocks work in
     */
    static Stage ofSystem(Stage stage, Expr worldFromEmitter, Expr worldFromBlocks, Expr emitterVelocity, int seed) {
        Map<String, Expr> names = Map.of(
                "emitter.position",
                Matrices.origin(worldFromEmitter),
                "emitter.velocity",
                emitterVelocity,
                "particle.toWorld",
                worldFromBlocks);
        return stage.with("emit, which runs once for each step", Rate.STEP, names)
                .withRandomSeed(stage.randomSeed().hash(Expr.datumBits(Hashes.mix(seed, "system"))));
    }

    /** Adds what a particle knows, at birth, of the one whose event caused it. */
    static Stage birth(Stage system, Expr sourceVelocity) {
        return system.with(
                "initialize",
                Rate.PARTICLE,
                Map.of(
                        "source.worldPosition", Variables.SOURCE_POSITION,
                        "source.velocity", sourceVelocity,
                        "source.color", Variables.SOURCE_COLOR,
                        "source.size", Variables.SOURCE_SIZE,
                        "source.age", Variables.SOURCE_AGE,
                        "source.custom", Variables.SOURCE_CUSTOM));
    }

    /** Adds one particle to a system's stage. */
    Stage particle(Stage system, String description, Map<Attribute, Expr> attributes) {
        Map<String, Expr> names = new HashMap<>();
        attributes.forEach((attribute, value) -> names.put("particle." + attribute.word(), value));
        Expr age = requireNonNull(names.remove("particle.ageSteps")).times(stepSeconds);
        Expr life = requireNonNull(attributes.get(Attribute.LIFE));
        Expr seed = Variables.BIRTH_NUMBER.hash(system.randomSeed());
        names.put("particle.age", age);
        names.put("particle.progress", Vectors.saturate(age.over(life.max(Expr.fixed(1e-9)))));
        names.put("particle.speed", Vectors.length(requireNonNull(attributes.get(Attribute.VELOCITY))));
        names.put("particle.delay", system.builtIn("time").minus(age));
        names.put("particle.index", Variables.BIRTH_INDEX);
        names.put("particle.seed", seed.apply(Op.UNIT));
        return system.with(description, Rate.PARTICLE, names).withRandomSeed(seed);
    }

    /** A vertex of what a particle is drawn as. */
    static Stage corner(Stage particle) {
        return particle.with("a corner of a particle", Rate.PIXEL, Map.of("surface.uv", Variables.SURFACE_UV));
    }

    static Stage pixel(Stage stage) {
        return stage.with(
                stage.names().contains("particle.age") ? "an output" : "the background",
                Rate.PIXEL,
                Map.of(
                        "screen.uv",
                        Variables.SCREEN_UV,
                        "screen.aspect",
                        Variables.SCREEN_ASPECT,
                        "screen.size",
                        Variables.SCREEN_SIZE,
                        "screen.direction",
                        Variables.SCREEN_DIRECTION));
    }
}
