package io.embercast.server.files;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.imports.EffectImports;
import io.embercast.graph.problems.EffectException;
import io.embercast.server.assets.Asset;
import io.embercast.server.assets.Assets;
import io.embercast.server.assets.Upload;
import io.embercast.server.bundles.Packing;
import io.embercast.server.examples.Examples;
import io.embercast.server.sessions.Session;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import reactor.core.publisher.Mono;

/** Turns files into effects that stand on stored assets alone. Methods wait for the disk and for workers. */
public final class Imports {
    private final Assets assets;
    private final Consumer<Asset> onStored;

    public Imports(Assets assets) {
        this(assets, asset -> {});
    }

    /** `onStored` hears of each asset whose bytes came with the files, and not of one that an effect only names. */
    public Imports(Assets assets, Consumer<Asset> onStored) {
        this.assets = assets;
        this.onStored = onStored;
    }

    /** An effect file, a zip of one with its assets, or an asset, which gets its ready scene. */
    public Effect of(Upload upload) throws IOException {
        Upload.Content content = upload.finish();
        if (SourceFile.isEffect(content.file(), content.name())) {
            try {
                return EffectImports.readAlone(JsonText.parse(SourceFile.readText(content.file(), content.name())));
            } catch (EffectException invalid) {
                throw invalid.within(content.name());
            }
        }
        Optional<Effect> bundled = ofZip(content.file(), content.name(), upload);
        if (bundled.isPresent()) {
            return bundled.get();
        }
        Asset asset = await(assets.storeContent(content));
        return asset.readyScene(asset.name().replaceFirst("(?<=.)\\.[^.]*$", ""));
    }

    /** Empty unless the file is a zip that holds an effect. */
    Optional<Effect> ofZip(Path file, String displayName, Upload scratch) throws IOException {
        Optional<UnpackedEffect> unpacked =
                UnpackedEffect.of(file, displayName, scratch::scratchFolder, assets.maxUploadBytes());
        if (unpacked.isEmpty()) {
            return Optional.empty();
        }
        // Before any asset is kept.
        EffectCompiler.compile(unpacked.get().effect());
        return Optional.of(withStored(unpacked.get().effect(), unpacked.get().paths()));
    }

    /** A session's effect, for another session. Files that it reads from a served folder are stored. */
    public Effect copyOf(Session session) throws IOException {
        Effect effect = session.effect();
        var paths = new HashMap<String, Path>();
        session.pathsOf(effect).byName().forEach((name, path) -> paths.put(name, Path.of(path)));
        paths.keySet()
                .removeIf(name ->
                        assets.file(effect.assets().getOrDefault(name, "")).isPresent());
        return withStored(effect, paths);
    }

    /** An example, with the files that are packed beside it stored. */
    public Effect ofExample(Effect example) throws IOException {
        var sources = new LinkedHashMap<>(example.assets());
        for (var named : sources.entrySet()) {
            try (Upload upload = assets.startUpload();
                    InputStream file = Examples.open(named.getValue())) {
                upload.append(named.getValue(), file, true);
                named.setValue(requireNonNull(assets.store(upload).block()).id());
            }
        }
        return example.withAssets(sources);
    }

    private Effect withStored(Effect effect, Map<String, Path> paths) throws IOException {
        var sources = new LinkedHashMap<>(effect.assets());
        var idOfPath = new HashMap<Path, String>();
        for (var named : paths.entrySet()) {
            List<Path> files = Packing.filesOf(named.getValue());
            if (!files.isEmpty()) {
                String id = idOfPath.computeIfAbsent(
                        named.getValue(), path -> await(assets.storeCopy(files)).id());
                sources.put(named.getKey(), id);
            }
        }
        return effect.withAssets(sources);
    }

    private Asset await(Mono<Asset> storing) {
        Asset asset = requireNonNull(storing.block());
        onStored.accept(asset);
        return asset;
    }
}
