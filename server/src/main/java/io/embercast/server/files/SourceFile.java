package io.embercast.server.files;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.document.ReadyScenes;
import io.embercast.graph.imports.EffectImports;
import io.embercast.graph.limits.Limit;
import io.embercast.graph.problems.EffectException;
import io.embercast.server.assets.Assets;
import io.embercast.server.assets.OpenFolder;
import io.embercast.server.assets.Upload;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Sessions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** An effect or an asset on the server's disk. */
public final class SourceFile {
    private static final Pattern EFFECT_NAME = Pattern.compile("(?i).*\\.jsonc?");
    private static final Pattern GLTF_NAME = Pattern.compile("(?i).*\\.gltf");
    /** An object or a comment, after any byte-order mark and the zeros of UTF-16. */
    private static final Pattern EFFECT_START = Pattern.compile("[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]*[{/]");

    private static final int SNIFFED_BYTES = 256;

    private final String displayName;
    private final Path realPath;
    private final OpenFolder folder;
    private final boolean isEffect;

    /** Throws if the file is missing, or is an effect that is not valid. An asset is not read yet. */
    public SourceFile(Path path) throws IOException {
        displayName = path.toString();
        realPath = path.toRealPath();
        isEffect = isEffect(path);
        folder = new OpenFolder(Objects.requireNonNull(realPath.getParent()));

        if (isEffect) {
            readEffect(dependency -> {});
        }
    }

    /** Whether a file is meant as an effect and not as an asset. A folder may be a sequence. */
    public static boolean isEffect(Path path) throws IOException {
        return !Files.isDirectory(path) && isEffect(path, path.toString());
    }

    static boolean isEffect(Path path, String name) throws IOException {
        return EFFECT_NAME.matcher(name).matches() || (!GLTF_NAME.matcher(name).matches() && startsLikeAnEffect(path));
    }

    Path realPath() {
        return realPath;
    }

    OpenFolder folder() {
        return folder;
    }

    /** A valid effect: the file's own, or a ready scene for it. `dependencies` hears of each file that it names. */
    Effect read(Assets assets, Consumer<Path> dependencies) throws IOException {
        if (isEffect) {
            return readEffect(dependencies);
        }
        String name = realPath.getFileName().toString();
        try (Upload scratch = assets.startUpload()) {
            Optional<Effect> bundled = new Imports(assets).ofZip(realPath, displayName, scratch);
            if (bundled.isPresent()) {
                return bundled.get();
            }
        }
        String inspection =
                Objects.requireNonNull(assets.inspect(realPath, name).block());
        return ReadyScenes.forAsset(name, name, JsonText.parse(inspection));
    }

    private Effect readEffect(Consumer<Path> dependencies) throws IOException {
        try {
            Effect effect = EffectImports.read(readText(realPath), source -> {
                noteDependency(source, dependencies);
                return readText(folder.resolve(source));
            });
            effect.assets().values().forEach(source -> noteDependency(source, dependencies));
            EffectCompiler.compile(effect);
            return effect;
        } catch (EffectException invalid) {
            throw invalid.within(displayName);
        }
    }

    private void noteDependency(String source, Consumer<Path> dependencies) {
        try {
            dependencies.accept(folder.named(source));
        } catch (IOException unreachable) {
            // It can never be read, so there is nothing to watch.
        }
    }

    /** The bytes of an effect file, unless it is too large to be one. */
    public static byte[] readText(Path file) throws IOException {
        return readText(file, String.valueOf(file.getFileName()));
    }

    static byte[] readText(Path file, String displayName) throws IOException {
        if (Files.size(file) > Sessions.MAX_EFFECT_BYTES) {
            throw new Refusal(
                    Refusal.Kind.TOO_LARGE,
                    "too-large",
                    displayName + " is over the limit of " + (Sessions.MAX_EFFECT_BYTES >> 20) + " MB for an effect"
                            + Limit.MESSAGE_MEGABYTES.hint() + ".");
        }
        return Files.readAllBytes(file);
    }

    private static boolean startsLikeAnEffect(Path file) throws IOException {
        try (var input = Files.newInputStream(file)) {
            String start = new String(input.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
            return EFFECT_START.matcher(start).lookingAt();
        }
    }
}
