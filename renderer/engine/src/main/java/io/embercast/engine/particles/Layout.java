package io.embercast.engine.particles;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.plan.Variables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a system's attributes lie: packed word by word into banks, each of which holds four words of every particle. */
public record Layout(List<Attribute> stored) {
    static final int BANK_BYTES = 16;

    /** What changes in most steps comes first, so that a step writes few banks. */
    private static final List<Attribute> BUSIEST = List.of(Attribute.POSITION, Attribute.AGE_STEPS, Attribute.VELOCITY);

    public static Layout of(SystemPlan plan) {
        Stream<Attribute> all = Stream.concat(BUSIEST.stream(), Arrays.stream(Attribute.values()))
                .distinct();
        return new Layout(all.filter(plan.stored()::contains).toList());
    }

    /** The first word of an attribute, or -1. */
    int wordOf(Attribute attribute) {
        int index = stored.indexOf(attribute);
        return index < 0 ? -1 : widthOf(stored.subList(0, index));
    }

    /** The birth number is the last word. */
    int numberWord() {
        return widthOf(stored);
    }

    private static int widthOf(List<Attribute> attributes) {
        return attributes.stream().mapToInt(it -> it.type().width()).sum();
    }

    int banks() {
        return numberWord() / 4 + 1;
    }

    /** Fills {@code banks}, which declares them, and {@code load}, which declares the particle at {@code slot}. */
    public ShaderTemplate fill(ShaderTemplate template, boolean isWritten) {
        StringBuilder banks = new StringBuilder();
        StringBuilder load = new StringBuilder();
        for (int bank = 0; bank < banks(); bank++) {
            banks.append(ShaderTemplate.beside(Layout.class, "bank.glsl")
                    .fill("bank", bank)
                    .fill("access", isWritten ? "restrict" : "readonly")
                    .text());
            load.append("uvec4 words%d = bank%d[slot];\n".formatted(bank, bank));
        }
        for (Attribute attribute : stored) {
            String type = attribute.type().glsl();
            String parts = wordsOf(attribute)
                    .mapToObj(word -> "uintBitsToFloat(" + loaded(word) + ")")
                    .collect(Collectors.joining(", "));
            load.append("%s %s = %s(%s);\n".formatted(type, attribute.glslName(), type, parts));
        }
        load.append("uint birthNumber = %s;\nfloat birthIndex = float(birthNumber);\n".formatted(loaded(numberWord())));
        return template.fill("banks", banks.toString()).fill("load", load.toString());
    }

    /**
     * Has a writer store new values for the particle at {@code slot}. The rest of each bank that this touches is written
     * back as it was loaded.
     */
    void store(Map<Attribute, Expr> values, GlslWriter writer) {
        Expr[] words = new Expr[4 * banks()];
        BitSet touched = new BitSet();
        for (Attribute attribute : stored) {
            Expr value = values.getOrDefault(attribute, attribute.variable());
            wordsOf(attribute).forEach(word -> {
                words[word] = value.pick(word - wordOf(attribute));
                touched.set(word / 4, touched.get(word / 4) || values.containsKey(attribute));
            });
        }
        words[numberWord()] = Variables.BIRTH_NUMBER;
        touched.set(numberWord() / 4, touched.get(numberWord() / 4) || values.size() == stored.size());
        touched.stream()
                .forEach(bank -> writer.assignWords(
                        "bank" + bank + "[slot]",
                        Arrays.stream(words, 4 * bank, 4 * bank + 4)
                                .map(it -> it == null ? Expr.ZERO : it)
                                .toList()));
    }

    private IntStream wordsOf(Attribute attribute) {
        return IntStream.range(
                wordOf(attribute), wordOf(attribute) + attribute.type().width());
    }

    private static String loaded(int word) {
        return "words" + word / 4 + "." + "xyzw".charAt(word % 4);
    }
}
