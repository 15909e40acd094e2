package io.embercast.engine.playback;

import io.embercast.engine.particles.ParticleReader;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.particles.Population;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.Probe;
import io.embercast.graph.plan.SystemPlan;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads a plan's probes as JSON. A number that is not finite is written as the text NaN, Infinity or -Infinity. */
final class Probes {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final Set<Attribute> ALWAYS = EnumSet.of(
            Attribute.POSITION,
            Attribute.VELOCITY,
            Attribute.AGE_STEPS,
            Attribute.LIFE,
            Attribute.SIZE,
            Attribute.COLOR,
            Attribute.MASS);

    private interface Reading {
        JsonNode read(ParticleWorld world, int limit);
    }

    private final Revision revision;
    private final List<Reading> readings;

    Probes(Revision revision, List<Probe> probes) {
        this.revision = revision;
        readings = probes.stream().map(this::reading).toList();
    }

    ArrayNode read(ParticleWorld world, int limit) {
        return JSON.arrayNode()
                .addAll(readings.stream().map(it -> it.read(world, limit)).toList());
    }

    private Reading reading(Probe probe) {
        if (probe instanceof Probe.Numeric numeric) {
            Tape.Slot slot = revision.kit().tape().add(numeric.value());
            boolean isTruth =
                    numeric.value().type() == Type.BOOL || numeric.value().type() == Type.EVENT;
            return (world, limit) -> isTruth ? JSON.booleanNode(slot.isTrue()) : numbers(slot.toArray());
        }
        if (probe instanceof Probe.Unreadable) {
            return (world, limit) -> JSON.nullNode();
        }
        if (probe instanceof Probe.Text text) {
            Supplier<String> now = text.text().on(revision.kit().tape());
            return (world, limit) -> JSON.stringNode(now.get());
        }
        SystemPlan system =
                revision.kernels().system(((Probe.Particles) probe).system()).plan();
        List<Attribute> attributes = system.shown().keySet().stream()
                .filter(it -> ALWAYS.contains(it) || system.shown(it).rate().isOnGpu())
                .toList();
        ParticleReader reader = new ParticleReader(system, attributes, revision.kit());
        return (world, limit) -> {
            Population population = world.population(system.node());
            ObjectNode json = JSON.objectNode().put("count", population.census().alive());
            ArrayNode particles = json.putArray("particles");
            reader.read(population, limit, 1).forEach(particle -> describe(particle, particles.addObject()));
            return json;
        };
    }

    private void describe(ParticleReader.Particle particle, ObjectNode json) {
        particle.attributes().forEach((attribute, value) -> {
            if (attribute == Attribute.AGE_STEPS) {
                json.set("age", number((float) (value[0] * revision.secondsOf(1))));
            } else {
                json.set(attribute.word(), numbers(value));
            }
        });
        json.put("index", particle.index());
    }

    private static JsonNode numbers(float[] components) {
        ArrayNode array = JSON.arrayNode();
        for (float component : components) {
            array.add(number(component));
        }
        return components.length == 1 ? array.get(0) : array;
    }

    private static JsonNode number(float value) {
        if (!Float.isFinite(value)) {
            return JSON.stringNode(Float.toString(value));
        }
        return value == (int) value ? JSON.numberNode((int) value) : JSON.numberNode(value);
    }
}
