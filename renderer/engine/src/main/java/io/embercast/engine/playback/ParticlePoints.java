package io.embercast.engine.playback;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.particles.ParticleReader;
import io.embercast.engine.particles.Population;
import io.embercast.engine.recipes.RecipeFiles;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.Simulation;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Work;
import io.embercast.vdb.points.AttributeType;
import io.embercast.vdb.points.Codec;
import io.embercast.vdb.points.PointAttribute;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3f;

/** A particle system's state as a point grid, with the attribute names that Houdini and Blender know. */
public final class ParticlePoints {
    private static final List<Attribute> READ = List.of(
            Attribute.POSITION,
            Attribute.VELOCITY,
            Attribute.SIZE,
            Attribute.COLOR,
            Attribute.AGE_STEPS,
            Attribute.LIFE,
            Attribute.MASS);
    private static final int BYTES_PER_PARTICLE = 800;

    private ParticlePoints() {}

    /** Runs a system from its start on a context of its own, which the calling thread must not have yet. */
    public static PointGrid simulate(Simulation simulation, double atSeconds, RecipeFiles files, Work work)
            throws IOException {
        Map<String, Path> paths = new HashMap<>();
        for (String asset : simulation.assets()) {
            try {
                paths.put(asset, files.require(asset));
            } catch (NoSuchFileException missing) {
                throw new IOException("the asset " + Words.quote(asset) + " is missing", missing);
            }
        }
        try (GlContext gl = GlContext.open();
                Playback playback = new Playback(gl, simulation.plan(), new AssetFiles(paths), 0, work::report)) {
            if (playback.present().feelsItsPicture()) {
                throw new ToolException("the particles of " + Words.quote(simulation.system())
                        + " feel the picture of the scene. Save them with `embercast volume particles`");
            }
            for (Problem problem : playback.problems()) {
                if (problem.code().equals("bad-asset")) {
                    throw new ToolException(problem.message());
                }
            }
            playback.whileWorking(() -> work.report("Simulating", playback.simulatedSeconds() / atSeconds));
            playback.showExactly(atSeconds);
            SystemPlan system = simulation.plan().systems().stream()
                    .filter(it -> it.node().equals(simulation.system()))
                    .findAny()
                    .orElseThrow();
            return of(playback, system, work);
        }
    }

    /** The living particles at the clock's time, in the world. Those whose position is not a number are left out. */
    public static PointGrid of(Playback playback, SystemPlan system, Work work) {
        Population population = playback.world().population(system.node());
        work.require("the particles", (double) population.census().alive() * BYTES_PER_PARTICLE);
        List<ParticleReader.Particle> particles = new ParticleReader(
                        system, READ, playback.present().kit())
                .read(population, Integer.MAX_VALUE, 1).stream()
                        .filter(it -> new Vector3f(it.get(Attribute.POSITION)).isFinite())
                        .toList();
        double[] positions = new double[3 * particles.size()];
        Arrays.setAll(positions, i -> particles.get(i / 3).get(Attribute.POSITION)[i % 3]);
        Map<String, PointAttribute> attributes = new LinkedHashMap<>();
        attributes.put("v", column(particles, AttributeType.VEC3, Attribute.VELOCITY, 0, 1));
        attributes.put("Cd", column(particles, AttributeType.VEC3, Attribute.COLOR, 0, 1));
        attributes.put("Alpha", column(particles, AttributeType.FLOAT, Attribute.COLOR, 3, 1));
        attributes.put("pscale", column(particles, AttributeType.FLOAT, Attribute.SIZE, 0, 0.5));
        attributes.put(
                "age",
                column(
                        particles,
                        AttributeType.FLOAT,
                        Attribute.AGE_STEPS,
                        0,
                        1.0 / playback.plan().scene().stepsPerSecond()));
        attributes.put("life", column(particles, AttributeType.FLOAT, Attribute.LIFE, 0, 1));
        attributes.put("mass", column(particles, AttributeType.FLOAT, Attribute.MASS, 0, 1));
        attributes.put(
                "id",
                PointAttribute.of(
                        AttributeType.of("int64", Codec.NONE),
                        particles.stream()
                                .mapToDouble(it -> (double) it.index())
                                .toArray()));
        Transform voxels = Transform.ofVoxelSize(Points.voxelSizeFor(positions, Points.USUAL_POINTS_PER_VOXEL, work));
        return Points.of(positions, attributes, voxels, Codec.NONE, work);
    }

    private static PointAttribute column(
            List<ParticleReader.Particle> particles,
            AttributeType type,
            Attribute attribute,
            int first,
            double factor) {
        return PointAttribute.of(
                type,
                1,
                particles.size(),
                (point, element, target) ->
                        Arrays.setAll(target, i -> factor * particles.get(point).get(attribute)[first + i]));
    }
}
