package io.embercast.graph.glsl;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@code .glsl} file on the class path. A line {@code #include "io/embercast/x.glsl"} brings in another file, once.
 * {@code ${name}} is a hole, and every hole must be filled.
 */
public final class ShaderTemplate {
    private static final Pattern INCLUDE = Pattern.compile("^#include \"(.+)\"$", Pattern.MULTILINE);
    private static final Pattern HOLE = Pattern.compile("\\$\\{(\\w+)}");
    /** Each file with its includes, cut at its holes: text, a hole's name, text, and so on. */
    private static final Map<String, List<String>> PIECES = new ConcurrentHashMap<>();

    private final String path;
    private final Map<String, String> fillings = new HashMap<>();

    private ShaderTemplate(String path) {
        this.path = path;
    }

    /** The file that lies in the same package as {@code neighbour}. */
    public static ShaderTemplate beside(Class<?> neighbour, String fileName) {
        return new ShaderTemplate(neighbour.getPackageName().replace('.', '/') + "/" + fileName);
    }

    public ShaderTemplate fill(String hole, String glsl) {
        fillings.put(hole, glsl);
        return this;
    }

    /** Fills the hole with 1 or 0, for an {@code #if}. */
    public ShaderTemplate fill(String hole, boolean condition) {
        return fill(hole, condition ? "1" : "0");
    }

    public ShaderTemplate fill(String hole, int number) {
        return fill(hole, Integer.toString(number));
    }

    public String path() {
        return path;
    }

    public String text() {
        List<String> pieces = PIECES.computeIfAbsent(path, unused -> cut(expand(path, new HashSet<>())));
        String[] filled = new String[pieces.size()];
        Arrays.setAll(filled, i -> i % 2 == 0 ? pieces.get(i) : fillingOf(pieces.get(i)));
        return String.join("", filled);
    }

    private String fillingOf(String hole) {
        String glsl = fillings.get(hole);
        if (glsl == null) {
            throw new IllegalStateException("${" + hole + "} in " + path + " was not filled");
        }
        return glsl;
    }

    private static List<String> cut(String text) {
        List<String> pieces = new ArrayList<>();
        int end = 0;
        for (Matcher hole = HOLE.matcher(text); hole.find(); end = hole.end()) {
            pieces.add(text.substring(end, hole.start()));
            pieces.add(hole.group(1));
        }
        pieces.add(text.substring(end));
        return pieces;
    }

    private static String expand(String path, Set<String> included) {
        if (!included.add(path)) {
            return "";
        }
        try (InputStream file = ShaderTemplate.class.getResourceAsStream("/" + path)) {
            if (file == null) {
                throw new IllegalStateException("There is no shader " + path);
            }
            String text = new String(file.readAllBytes(), StandardCharsets.UTF_8);
            return INCLUDE.matcher(text).replaceAll(line -> Matcher.quoteReplacement(expand(line.group(1), included)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
