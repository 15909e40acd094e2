package io.embercast.engine.particles;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.SystemPlan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads particles back from the GPU as they are shown, for probes and for framing. */
public final class ParticleReader {
    private static final int BATCH = 1 << 16;

    /** One particle: its place in the order of birth, and its attributes in world space. */
    public record Particle(long index, Map<Attribute, float[]> attributes) {
        public float[] get(Attribute attribute) {
            return requireNonNull(attributes.get(attribute));
        }
    }

    private final List<Attribute> attributes;
    private final int wordsEach;
    private final Shader read;

    public ParticleReader(SystemPlan plan, List<Attribute> attributes, ShaderKit kit) {
        this.attributes = attributes;
        ShaderInputs inputs = new ShaderInputs();
        GlslWriter writer = new GlslWriter(inputs).assign("float isAlive", plan.isAlive());
        int word = 2;
        for (Attribute attribute : attributes) {
            for (int i = 0; i < attribute.type().width(); i++) {
                writer.assign("values[" + word++ + "]", plan.shown(attribute).pick(i));
            }
        }
        wordsEach = word;
        ShaderTemplate template = ShaderTemplate.beside(ParticleReader.class, "read.comp.glsl")
                .fill("words", wordsEach)
                .fill("show", writer.code());
        read = kit.compute(plan.node(), inputs, Layout.of(plan).fill(template, false));
    }

    /** Up to {@code limit} of the living in order of birth, taking one in every {@code stride}. */
    public List<Particle> read(Population population, int limit, int stride) {
        SlotList living = population.living();
        int available = (living.count() + stride - 1) / stride;
        int wanted =
                (int) Math.min(available, (long) limit + population.census().stillborn());
        List<Particle> particles = new ArrayList<>();
        for (int first = 0; first < wanted; first += BATCH) {
            int count = Math.min(BATCH, wanted - first);
            int[] words = new int[count * wordsEach];
            try (Buffer results = new Buffer(4L * words.length)) {
                living.bind(population.bind(read.use()))
                        .set("Results", results)
                        .setUint("first", first)
                        .setUint("count", count)
                        .setUint("stride", stride)
                        .dispatchThreads(count, 256);
                results.read(0, words);
            }
            for (int at = 0; at < words.length && particles.size() < limit; at += wordsEach) {
                if (words[at + 1] != 0) {
                    particles.add(decode(words, at));
                }
            }
        }
        return particles;
    }

    private Particle decode(int[] words, int start) {
        Map<Attribute, float[]> values = new LinkedHashMap<>();
        int at = start + 2;
        for (Attribute attribute : attributes) {
            float[] components = new float[attribute.type().width()];
            for (int i = 0; i < components.length; i++) {
                components[i] = Float.intBitsToFloat(words[at++]);
            }
            values.put(attribute, components);
        }
        return new Particle(Integer.toUnsignedLong(words[start]), values);
    }
}
