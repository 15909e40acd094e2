package io.embercast.server.cli;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.assets.Inspector;
import io.embercast.engine.exports.Exporter;
import io.embercast.engine.exports.WholeFile;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Playback;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.document.Parameter;
import io.embercast.graph.document.ReadyScenes;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.imports.EffectImports;
import io.embercast.graph.limits.Limit;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.problems.EffectException;
import io.embercast.server.bundles.Packing;
import io.embercast.server.files.SourceFile;
import io.embercast.server.files.UnpackedEffect;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** An effect, or an asset's ready scene, from the user's own disk. Only a zip confines its assets. */
record LocalEffect(String displayName, Effect effect, AssetFiles files) {
    private static final Pattern NUMBER_LIST = Pattern.compile("[-+.\\deE\\s]+(,[-+.\\deE\\s]+)+");

    /** Reads a file and gives some of its parameters other values, each written as on the command line. */
    static LocalEffect read(Path file, Map<String, String> settings) throws IOException {
        String displayName = file.toString();
        long limit = Limit.UPLOAD_MEGABYTES.bytes();
        Optional<UnpackedEffect> zip = UnpackedEffect.of(file, displayName, Scratch::folder, limit);
        LocalEffect local = zip.isPresent()
                ? new LocalEffect(
                        displayName,
                        zip.get().effect(),
                        new AssetFiles(zip.get().paths()))
                : readLoose(file);
        Effect effect = local.effect;
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            Parameter parameter = effect.parameters().get(setting.getKey());
            JsonNode value = parameter != null && parameter.type().equals("text")
                    ? JsonNodeFactory.instance.stringNode(setting.getValue())
                    : valueOf(setting.getValue());
            effect = new Edit.SetParameter(setting.getKey(), value).applyTo(effect);
        }
        return new LocalEffect(displayName, effect, local.files);
    }

    private static LocalEffect readLoose(Path file) throws IOException {
        String displayName = file.toString();
        Path absolute = file.toAbsolutePath();
        Path folder = Objects.requireNonNullElse(absolute.getParent(), absolute);
        Effect effect;
        if (SourceFile.isEffect(file)) {
            try {
                effect = EffectImports.read(
                        SourceFile.readText(file), source -> SourceFile.readText(locate(folder, source)));
            } catch (EffectException invalid) {
                throw invalid.within(displayName);
            }
        } else {
            String name = String.valueOf(absolute.getFileName());
            effect = ReadyScenes.forAsset(name, name, Inspector.inspect(file, displayName));
        }
        Map<String, Path> paths = new HashMap<>();
        effect.assets().forEach((name, source) -> {
            if (source.indexOf('\0') < 0) {
                paths.put(name, locate(folder, source));
            }
        });
        return new LocalEffect(displayName, effect, new AssetFiles(paths));
    }

    /** Effects that were written on Windows have its separator. */
    static Path locate(Path folder, String source) {
        Path exact = folder.resolve(source);
        return Files.exists(exact) ? exact : folder.resolve(source.replace('\\', '/'));
    }

    /** JSON, or numbers with commas between them, or else the text itself. */
    private static JsonNode valueOf(String text) {
        try {
            return JsonText.parse(NUMBER_LIST.matcher(text).matches() ? "[" + text + "]" : text);
        } catch (EffectException notJson) {
            return JsonNodeFactory.instance.stringNode(text.strip());
        }
    }

    /** Writes a zip of the effect and its assets, which appears only once it is whole. */
    void packInto(Path out) throws IOException {
        var sources = new HashMap<String, Packing.Source>();
        files.paths()
                .forEach((name, path) -> sources.put(
                        name,
                        new Packing.Source(path, String.valueOf(path.normalize().getFileName()))));
        var packing = new Packing(effect, sources);
        OutputFiles.prepare(out);
        WholeFile.write(out, packing::writeTo);
    }

    Plan compile(List<String> probes) {
        try {
            return EffectCompiler.compile(effect, probes);
        } catch (EffectException invalid) {
            throw invalid.within(displayName);
        }
    }

    /** A playback with all its assets. Live, a missing one is drawn magenta; here it is a failure. */
    Playback play(GlContext gl, Plan plan, PrintWriter err) {
        try (StageBars tools = new StageBars(err)) {
            Playback playback = new Playback(gl, plan, files, 0, tools);
            try {
                Exporter.requireAssets(playback);
                return playback;
            } catch (EffectException missing) {
                playback.close();
                throw missing;
            }
        } catch (EffectException refused) {
            throw refused.within(displayName);
        }
    }

    void warn(Playback playback, PrintWriter err) {
        playback.problems()
                .forEach(it -> err.println(
                        "embercast: warning: " + it.within(displayName).message()));
    }
}
