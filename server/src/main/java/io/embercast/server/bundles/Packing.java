package io.embercast.server.bundles;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.problems.Words;
import io.embercast.server.problems.Refusal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** An effect on its way into a {@link Bundle}. Equal effects and assets give equal bytes. */
public final class Packing {
    private static final LocalDateTime ZIP_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);
    private static final Pattern FACE_NAME = Pattern.compile("(?i)[^.].*\\.(png|jpe?g|hdr|exr|tga|bmp)");
    private static final Pattern FRAME_NAME = Pattern.compile("(?i)[^.].*\\.(n?vdb|npy)");

    /** An asset on disk: a file, or the folder of a sequence. `name` is what to call it in the zip. */
    public record Source(Path path, String name) {}

    private final Effect effect;
    private final Map<String, Path> files = new TreeMap<>();

    /** Throws unless each of the effect's assets has a source, by its name, that exists. */
    public Packing(Effect original, Map<String, Source> sources) throws IOException {
        var places = new LinkedHashMap<String, String>();
        var placeOfPath = new HashMap<Path, String>();
        for (String name : original.assets().keySet()) {
            Source source = sources.get(name);
            List<Path> parts = source == null ? List.of() : filesOf(source.path());
            if (source == null || parts.isEmpty()) {
                throw missing(original, name);
            }
            String place =
                    placeOfPath.computeIfAbsent(source.path(), path -> freePlace(source.name(), places.values()));
            places.put(name, place);
            boolean isOneFile = parts.equals(List.of(source.path()));
            parts.forEach(part -> files.put(isOneFile ? place : place + "/" + part.getFileName(), part));
        }
        effect = original.withAssets(places);
    }

    /** A file itself, a model with its companions, or the volumes or the cube faces in a folder. None if there is nothing at the path. */
    public static List<Path> filesOf(Path asset) throws IOException {
        if (Files.isRegularFile(asset) && ModelParts.isModel(asset)) {
            return ModelParts.of(asset);
        }
        if (!Files.isDirectory(asset)) {
            return Files.isRegularFile(asset) ? List.of(asset) : List.of();
        }
        try (Stream<Path> listed = Files.list(asset)) {
            Optional<Path> model = listed.filter(
                            it -> ModelParts.isModel(it) && Files.isRegularFile(it, LinkOption.NOFOLLOW_LINKS))
                    .min(Comparator.naturalOrder());
            if (model.isPresent()) {
                return ModelParts.of(model.get());
            }
        }
        List<Path> frames = filesNamed(FRAME_NAME, asset);
        return frames.isEmpty() ? filesNamed(FACE_NAME, asset) : frames;
    }

    private static List<Path> filesNamed(Pattern name, Path folder) throws IOException {
        try (Stream<Path> listed = Files.list(folder)) {
            return listed.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .filter(file -> name.matcher(file.getFileName().toString()).matches())
                    .toList();
        }
    }

    public static Refusal missing(Effect effect, String name) {
        String source = Words.quote(effect.assets().getOrDefault(name, ""));
        return new Refusal(
                Refusal.Kind.INVALID,
                "missing-asset",
                "Asset " + Words.quote(name) + ": there is no file " + source + ".");
    }

    private static String freePlace(String name, Collection<String> taken) {
        String safe = name.replaceAll("^\\.|[\\\\/:*?\"<>|\\p{Cntrl}]", "_");
        String place = "assets/" + safe;
        // Some disks do not tell upper case from lower.
        for (int number = 2; taken.stream().anyMatch(place::equalsIgnoreCase); number++) {
            place = "assets/" + number + "-" + safe;
        }
        return place;
    }

    /** Leaves the stream open. */
    public void writeTo(OutputStream output) throws IOException {
        var zip = new ZipOutputStream(output);
        // Most assets are compressed already.
        zip.setLevel(Deflater.BEST_SPEED);
        start(zip, Bundle.EFFECT_NAME);
        zip.write(EffectJson.write(effect).getBytes(StandardCharsets.UTF_8));
        for (var file : files.entrySet()) {
            start(zip, file.getKey());
            Files.copy(file.getValue(), zip);
        }
        zip.finish();
    }

    private static void start(ZipOutputStream zip, String name) throws IOException {
        var entry = new ZipEntry(name);
        entry.setTimeLocal(ZIP_TIME);
        zip.putNextEntry(entry);
    }
}
