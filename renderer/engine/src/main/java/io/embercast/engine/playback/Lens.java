package io.embercast.engine.playback;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.images.Image8;
import io.embercast.engine.particles.ParticleReader;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.particles.Population;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Bounds;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.compile.Readings;
import io.embercast.graph.compile.Readings.Reading;
import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.Probe;
import io.embercast.graph.plan.SystemPlan;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads one revision of a playing effect at the clock's time, without changing what is simulated or drawn. */
public final class Lens implements AutoCloseable {
    private static final int BOUNDS_SAMPLES = 1000;

    /**
     * What one node gives just now.
     *
     * @param value empty when it varies by particle or by pixel
     * @param placement for a scene object: world from object, then world from parent
     */
    public record Sight(String type, @Nullable Rate rate, List<Float> value, List<List<Float>> placement) {}

    private record Place(String subgraph, String node) {}

    private record Watched(Reading reading, Tape.@Nullable Slot value, List<Tape.Slot> placement) {}

    private final Effect effect;
    private final Revision revision;
    private final ParticleWorld world;
    private final DoubleSupplier seconds;
    private final ShaderKit kit;
    private final Map<String, Readings> graphs = new HashMap<>();
    private final Map<Place, Watched> watched = new HashMap<>();
    private final Map<Place, Optional<Preview>> previews = new HashMap<>();
    private final Map<String, Probes> tables = new HashMap<>();
    private final Map<String, ParticleReader> extents = new HashMap<>();
    private final List<ShaderKit.Generated> shaders;

    Lens(Effect effect, Revision revision, ParticleWorld world, DoubleSupplier seconds) {
        this.effect = effect;
        this.revision = revision;
        this.world = world;
        this.seconds = seconds;
        kit = revision.kit().sibling();
        shaders = revision.kit().generated();
    }

    /** Those of the nodes that are in the graph. The effect's own graph has the empty name. */
    public Map<String, Sight> read(String subgraph, List<String> nodes) {
        if (!subgraph.isEmpty() && !effect.subgraphs().containsKey(subgraph)) {
            return Map.of();
        }
        graphs.computeIfAbsent(
                        subgraph,
                        name -> new Readings(
                                effect, name, revision.plan().scene().stepsPerSecond()))
                .of(nodes.stream()
                        .filter(it -> !watched.containsKey(new Place(subgraph, it)))
                        .toList())
                .forEach((node, reading) -> watched.put(new Place(subgraph, node), watch(reading)));
        setMoment(kit);
        Map<String, Sight> sights = new LinkedHashMap<>();
        for (String node : nodes) {
            Watched it = watched.get(new Place(subgraph, node));
            if (it != null) {
                List<Float> value = it.value == null ? List.of() : numbers(it.value);
                var placement = it.placement.stream().map(Lens::numbers).toList();
                sights.put(node, new Sight(it.reading.type(), it.reading.rate(), value, placement));
            }
        }
        return sights;
    }

    private Watched watch(Reading reading) {
        Expr value = reading.value();
        boolean isOnCpu = value != null && !varies(reading) && !value.rate().isOnGpu();
        return new Watched(
                reading,
                value != null && isOnCpu ? kit.tape().add(value) : null,
                reading.placement().stream().map(kit.tape()::add).toList());
    }

    private static boolean varies(Reading reading) {
        return reading.rate() != null && reading.rate().isOnGpu();
    }

    private static List<Float> numbers(Tape.Slot slot) {
        return IntStream.range(0, slot.width()).mapToObj(slot::get).toList();
    }

    /** A picture of a node that has been read, if its value varies by particle or by pixel. */
    public Optional<Image8> preview(String subgraph, String node, Canvas canvas) {
        Place place = new Place(subgraph, node);
        Watched it = watched.get(place);
        if (it == null || !varies(it.reading)) {
            return Optional.empty();
        }
        Optional<Preview> preview =
                previews.computeIfAbsent(place, unused -> Preview.of(node, requireNonNull(it.reading.value()), kit));
        setMoment(kit);
        return preview.map(found -> found.draw(canvas));
    }

    /** What {@code embercast probe} prints for a particle system. */
    public Optional<JsonNode> particles(String system, int limit) {
        return systemOf(system).map(plan -> {
            Probes table =
                    tables.computeIfAbsent(system, name -> new Probes(revision, List.of(new Probe.Particles(name))));
            setMoment(revision.kit());
            return table.read(world, limit).get(0);
        });
    }

    /** The least and the greatest corner of a volume or of a sample of a system's particles, if there are any. */
    public List<Float> bounds(String node) {
        if (node.isEmpty()) {
            return List.of();
        }
        setMoment(revision.kit());
        Bounds bounds = new Bounds();
        revision.scenery().cornersOf(node).forEach(bounds::include);
        systemOf(node).ifPresent(plan -> {
            ParticleReader reader = extents.computeIfAbsent(
                    node, unused -> new ParticleReader(plan, List.of(Attribute.POSITION, Attribute.SIZE), kit));
            Population population = world.population(node);
            setMoment(kit);
            int stride = population.census().listed() / BOUNDS_SAMPLES + 1;
            for (var particle : reader.read(population, BOUNDS_SAMPLES, stride)) {
                Vector3f half = new Vector3f(particle.get(Attribute.SIZE)[0] / 2);
                bounds.include(new Vector3f(particle.get(Attribute.POSITION)).sub(half));
                bounds.include(new Vector3f(particle.get(Attribute.POSITION)).add(half));
            }
        });
        return bounds.corners();
    }

    /** The programs with generated code that simulate and draw the effect. */
    public List<ShaderKit.Generated> shaders() {
        return shaders;
    }

    private Optional<SystemPlan> systemOf(String name) {
        return revision.plan().systems().stream()
                .filter(it -> it.node().equals(name))
                .findFirst();
    }

    private void setMoment(ShaderKit of) {
        revision.setMoment(of.tape(), world.step(), seconds.getAsDouble(), world);
    }

    @Override
    public void close() {
        kit.close();
    }
}
