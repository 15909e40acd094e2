package io.embercast.server.bundles;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that belong to a model on disk. The server parses no model, so it looks for their names in it. */
final class ModelParts {
    private static final Pattern MODEL_NAME = Pattern.compile("(?i)[^.].*\\.(gltf|glb|fbx|obj)");
    private static final Pattern COMPANION_NAME = Pattern.compile("(?i)[^.].*\\.(bin|mtl|png|jpe?g|ktx2|tga|bmp)");
    private static final int MAX_DEPTH = 4;
    private static final int MAX_SEARCHED_BYTES = 128 << 20;

    private ModelParts() {}

    static boolean isModel(Path file) {
        return MODEL_NAME.matcher(nameOf(file)).matches();
    }

    /** The model, and the files in and under its folder that it or its material libraries name. Their names differ. */
    static List<Path> of(Path model) throws IOException {
        var candidates = new TreeMap<String, Path>();
        addCandidates(requireNonNull(model.toAbsolutePath().getParent()), MAX_DEPTH, candidates);
        var parts = new ArrayList<>(List.of(model));
        for (int i = 0; i < parts.size(); i++) {
            if (i == 0 || nameOf(parts.get(i)).endsWith(".mtl")) {
                String text = textOf(parts.get(i));
                for (String name : List.copyOf(candidates.keySet())) {
                    String escaped =
                            URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
                    if (text.contains(name) || text.contains(escaped.toLowerCase(Locale.ROOT))) {
                        parts.add(requireNonNull(candidates.remove(name)));
                    }
                }
            }
        }
        return parts;
    }

    /** Of two files with one name, that in a folder comes before that under it. Links are not followed. */
    private static void addCandidates(Path folder, int depth, Map<String, Path> found) throws IOException {
        if (depth == 0 || !Files.isReadable(folder)) {
            return;
        }
        List<Path> entries;
        try (Stream<Path> listed = Files.list(folder)) {
            entries = listed.sorted().toList();
        }
        entries.stream()
                .filter(it -> COMPANION_NAME.matcher(nameOf(it)).matches()
                        && Files.isRegularFile(it, LinkOption.NOFOLLOW_LINKS))
                .forEach(it -> found.putIfAbsent(nameOf(it), it));
        for (Path entry : entries) {
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                    && !nameOf(entry).startsWith(".")) {
                addCandidates(entry, depth - 1, found);
            }
        }
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    private static String textOf(Path file) throws IOException {
        try (InputStream input = Files.newInputStream(file)) {
            return new String(input.readNBytes(MAX_SEARCHED_BYTES), StandardCharsets.UTF_8).toLowerCase(Locale.ROOT);
        }
    }
}
