package io.embercast.engine;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Stills;
import io.embercast.engine.state.Checkpoints;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.edits.EditJson;
import io.embercast.graph.edits.Editor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Plays an effect for a test, in one debug context that all tests share. Effects are JSON with single quotes. */
public final class Rig implements AutoCloseable {
    /**
     * A scene for closed forms: black, not tone-mapped, seen from +Z without perspective, 2 m from bottom to top. It ends
     * with a comma.
     */
    public static final String FLAT_SCENE = """
            'main': {'type': 'scene', 'inputs': {'background': 0, 'toneMapper': 'none'}},
            'view': {'type': 'camera', 'inputs': {'projection': 'orthographic', 'height': 2}},
            """;

    private static GlContext shared;

    private final List<String> probes;
    private final AssetFiles files;
    private final Playback playback;
    private Effect effect;

    public Rig(Effect effect, AssetFiles files, String... probes) {
        this.effect = effect;
        this.files = files;
        this.probes = List.of(probes);
        playback = new Playback(
                gl(), EffectCompiler.compile(effect, this.probes), files, Checkpoints.DEFAULT_BUDGET_BYTES);
    }

    /** An effect of these nodes, and the formulas that {@link #probe} reads. */
    public static Rig of(String nodes, String... probes) {
        return new Rig(effect("'nodes': {" + nodes + "}"), AssetFiles.NONE, probes);
    }

    /** An effect of these top-level fields. */
    public static Effect effect(String fields) {
        return EffectJson.read(json("{'format': 1, " + fields + "}"));
    }

    /** An effect file, by its path from the root of the repository. */
    public static Effect file(String path) {
        try {
            return EffectJson.read(Files.readAllBytes(Path.of(System.getProperty("embercast.root"), path)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode json(String text) {
        return JsonText.parse(text.replace('\'', '"'));
    }

    public static GlContext gl() {
        if (shared == null) {
            shared = GlContext.openDebug();
        }
        return shared;
    }

    public Playback playback() {
        return playback;
    }

    public Effect effect() {
        return effect;
    }

    /** Applies edits live, written as for the HTTP API. */
    public Rig edit(String edits) {
        effect = Editor.apply(effect, EditJson.read(json("[" + edits + "]")));
        playback.edit(EffectCompiler.compile(effect, probes), files);
        return this;
    }

    /** Plays on to a time, without a seek. */
    public Rig playTo(double seconds) {
        playback.playTo(seconds);
        playback.catchUp(() -> true);
        return this;
    }

    /** The probes' values now. */
    public JsonNode probe() {
        return playback.probe(1_000_000);
    }

    /** The first probe's value after a seek. */
    public JsonNode probe(double seconds) {
        playback.showExactly(seconds);
        return probe().get(0);
    }

    /** The particles of the first probe, which is a system, after a seek. */
    public List<JsonNode> particles(double seconds) {
        return probe(seconds).get("particles").valueStream().toList();
    }

    public Pixels linear(double seconds, int width, int height) {
        try (Stills stills = new Stills(playback, width, height)) {
            return new Pixels(stills.linear(seconds));
        }
    }

    public Image8 srgb(double seconds, int width, int height) {
        try (Stills stills = new Stills(playback, width, height)) {
            return stills.srgb(seconds);
        }
    }

    public static double[] vector(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    @Override
    public void close() {
        playback.close();
        gl().check();
    }

    /** A linear picture. Pixels count from the top left. */
    public record Pixels(ImageF image) {
        public double[] rgb(int x, int y) {
            FloatBuffer rgba = image.rgba();
            return IntStream.range(0, 3)
                    .mapToDouble(i -> rgba.get(4 * (y * image.width() + x) + i))
                    .toArray();
        }

        public double[] center() {
            return rgb(image.width() / 2, image.height() / 2);
        }

        /** One channel of every pixel, row by row. */
        public double[] channel(int channel) {
            FloatBuffer rgba = image.rgba();
            return IntStream.range(0, rgba.limit() / 4)
                    .mapToDouble(i -> rgba.get(4 * i + channel))
                    .toArray();
        }

        public double sum(int channel) {
            return Arrays.stream(channel(channel)).sum();
        }
    }
}
