package io.embercast.graph.code;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.formula.Formula;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A user's GLSL, understood: its inputs and outputs, and the safe text of a function that runs it. */
public final class Snippet {
    /** Lines from here on are not the user's. */
    static final int FOREIGN_LINES = 1_000_000;

    private static final int MAX_LENGTH = 100_000;
    private static final int MAX_OUTPUT_NUMBERS = 16;
    private static final String OWN = Sandbox.OWN;

    /** The function that the code defines decides how it is called. Each but the last has an adapter's file. */
    public enum Form {
        SHADERTOY("mainImage"),
        FABRIC("czm_getMaterial"),
        MODEL_FRAGMENT("fragmentMain"),
        MODEL_VERTEX("vertexMain"),
        PLAIN("main");

        private final String entry;

        Form(String entry) {
            this.entry = entry;
        }

        /** Whether its colours are sRGB numbers, and not linear light. */
        public boolean isEncoded() {
            return this == SHADERTOY || this == FABRIC;
        }
    }

    private final Form form;
    private final List<Slot> inputs = new ArrayList<>();
    private final List<Slot> supplied = new ArrayList<>();
    private final List<Slot> outputs = new ArrayList<>();
    private final List<Flaw> flaws = new ArrayList<>();
    private final String text;

    public Snippet(String code) {
        Source own = new Source(Lexeme.cut(code.length() > MAX_LENGTH ? "" : code));
        form = Arrays.stream(Form.values())
                .filter(it -> own.find(it.entry) >= 0)
                .findFirst()
                .orElse(Form.PLAIN);
        Source adapter = new Source(Lexeme.cut(
                form == Form.PLAIN
                        ? ""
                        : ShaderTemplate.beside(Snippet.class, form.entry + ".glsl")
                                .text()));
        Source library = Library.neededBy(own, adapter);
        Source caller = form == Form.PLAIN ? own : adapter;
        String entry = form == Form.PLAIN ? "main" : "ecMain";
        int at = caller.find(entry);
        List<Source.Declared> parameters = at < 0 ? List.of() : caller.signatureAt(at);
        List<Source.Declared> globals = Stream.of(own, library, adapter)
                .flatMap(it -> it.declared.stream())
                .toList();
        for (Source.Declared it :
                Stream.concat(parameters.stream(), globals.stream()).toList()) {
            boolean isSupplied = it.qualifier().equals("uniform") && !own.declared.contains(it);
            if (!it.qualifier().equals("out")) {
                (isSupplied ? supplied : inputs).add(it.slot());
            }
            if (it.qualifier().endsWith("out")) {
                outputs.add(it.slot());
            }
        }
        text = write(own, library, adapter, entry, parameters, globals);
        if (code.length() > MAX_LENGTH) {
            flaws.add(new Flaw(0, "the code is longer than " + MAX_LENGTH + " characters."));
        }
        flaws.addAll(own.flaws);
        checkNames(own, library);
        checkDefaults();
        checkSlots(at >= 0);
    }

    private void checkNames(Source own, Source library) {
        own.words()
                .filter(it -> it.text().matches("czm_(?!material$).*|gl_.*")
                        && !own.defines(it.text())
                        && !library.defines(it.text()))
                .forEach(it -> flaws.add(new Flaw(
                        it.line(),
                        it.text() + " is not supported."
                                + (it.text().startsWith("gl_")
                                        ? " Take what is needed as an input, and return the result from main."
                                        : Words.suggest(it.text(), Library.names())))));
    }

    private void checkDefaults() {
        for (Slot input : inputs) {
            try {
                if (!input.fallback().isEmpty()) {
                    Formula.parse(input.fallback());
                }
            } catch (Fault fault) {
                flaws.add(new Flaw(
                        0,
                        "the default of " + Words.quote(input.name())
                                + " must be a formula, such as 0.5 or vec3(1, 0, 0)."));
            }
        }
    }

    private void checkSlots(boolean hasEntry) {
        Set<String> names = new HashSet<>(Set.of("code"));
        for (Slot input : List.copyOf(inputs)) {
            if (!names.add(input.name())) {
                flaws.add(new Flaw(0, "the name " + Words.quote(input.name()) + " is taken by another input."));
                inputs.remove(inputs.lastIndexOf(input));
            }
        }
        if (!hasEntry) {
            flaws.add(
                    new Flaw(0, "there is no function main, mainImage, czm_getMaterial, fragmentMain or vertexMain."));
        } else if (outputs.isEmpty()) {
            flaws.add(new Flaw(0, "main gives nothing. Have it return a value, or give it an out parameter."));
        } else if (widthOf(outputs) > MAX_OUTPUT_NUMBERS) {
            flaws.add(new Flaw(0, "the outputs hold over " + MAX_OUTPUT_NUMBERS + " numbers."));
        }
    }

    private static int widthOf(List<Slot> slots) {
        return slots.stream().mapToInt(it -> it.carrier().width()).sum();
    }

    /** The fillings of a function that returns all outputs in one matrix, which any stage can hold. */
    private String write(
            Source own,
            Source library,
            Source adapter,
            String entry,
            List<Source.Declared> parameters,
            List<Source.Declared> globals) {
        StringBuilder declarations = new StringBuilder();
        StringBuilder start = new StringBuilder();
        for (Source.Declared global : globals) {
            declarations.append(
                    typeOf(global.slot()) + " " + OWN + global.slot().name() + ";\n");
            start.append(OWN + global.slot().name() + " = " + firstValueOf(global) + ";\n");
        }
        StringBuilder call = new StringBuilder();
        List<String> passed = new ArrayList<>();
        for (Source.Declared parameter : parameters) {
            call.append(typeOf(parameter.slot()) + " " + OWN + parameter.slot().name());
            call.append(" = " + firstValueOf(parameter) + ";\n");
            passed.add(OWN + parameter.slot().name());
        }
        call.append(passed.remove(OWN + "return") ? OWN + "return = " : "");
        call.append(OWN + entry + "(" + String.join(", ", passed) + ");");

        return ShaderTemplate.beside(Snippet.class, "snippet.glsl")
                .fill("declarations", declarations.toString())
                .fill("library", Sandbox.write(library.body, library))
                .fill("own", Sandbox.write(own.body, own))
                .fill("foreign", FOREIGN_LINES)
                .fill("adapter", Sandbox.write(adapter.body, adapter))
                .fill("parameters", parameterList())
                .fill("start", start + Sandbox.write(library.resets, library))
                .fill("resets", Sandbox.write(own.resets, own))
                .fill("call", call.toString())
                .fill("results", packed(it -> it.carrier().glsl() + "(" + OWN + it.name() + ")"))
                .text();
    }

    private static String typeOf(Slot slot) {
        return slot.isSampler() ? "int" : slot.type().replace("czm_", OWN + "czm_");
    }

    private String firstValueOf(Source.Declared declared) {
        Slot slot = declared.slot();
        if (declared.qualifier().equals("out")) {
            return slot.type() + "(0)";
        }
        if (slot.isSampler()) {
            return Integer.toString(samplers().indexOf(slot));
        }
        return slot.type().replace("czm_material", OWN + "ecMaterialOf") + "(a"
                + arguments().indexOf(slot) + ")";
    }

    String parameterList() {
        List<Slot> arguments = arguments();
        return IntStream.range(0, arguments.size())
                .mapToObj(i -> arguments.get(i).carrier().glsl() + " a" + i)
                .collect(Collectors.joining(", "));
    }

    /** GLSL for the matrix that holds a value for each output. */
    String packed(Function<Slot, String> value) {
        if (widthOf(outputs) > MAX_OUTPUT_NUMBERS || outputs.isEmpty()) {
            return "mat4(1.0)";
        }
        Stream<String> padding = Collections.nCopies(MAX_OUTPUT_NUMBERS - widthOf(outputs), "0.0").stream();
        return Stream.concat(outputs.stream().map(value), padding).collect(Collectors.joining(", ", "mat4(", ")"));
    }

    /** An output, out of the matrix that a run gives. */
    public Expr unpack(Expr matrix, Slot output) {
        int first = widthOf(outputs.subList(0, outputs.indexOf(output)));
        int[] components = IntStream.range(first, first + output.carrier().width())
                .map(i -> i % MAX_OUTPUT_NUMBERS)
                .toArray();
        return matrix.pick(components).as(output.carrier());
    }

    public Form form() {
        return form;
    }

    /** Those that the node shows. */
    public List<Slot> inputs() {
        return Collections.unmodifiableList(inputs);
    }

    /** What a run is given: the inputs but for samplers, then those that the library supplies by their formulas. */
    public List<Slot> arguments() {
        return Stream.concat(inputs.stream().filter(it -> !it.isSampler()), supplied.stream())
                .toList();
    }

    public List<Slot> samplers() {
        return inputs.stream().filter(Slot::isSampler).toList();
    }

    public List<Slot> outputs() {
        return Collections.unmodifiableList(outputs);
    }

    /** What can be told without a compiler. */
    public List<Flaw> flaws() {
        return flaws.stream().distinct().toList();
    }

    String text() {
        return text;
    }

    @Override
    public String toString() {
        return text;
    }
}
