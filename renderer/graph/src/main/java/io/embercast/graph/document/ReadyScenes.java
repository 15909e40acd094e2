package io.embercast.graph.document;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The effect that shows a bare asset well. Each starts from a template in this package.
 *
 * @hidden
 */
public final class ReadyScenes {
    private ReadyScenes() {}

    /**
     * The scene for one asset.
     *
     * @param source the asset's id or path
     * @param inspected what {@code embercast inspect} prints for it
     */
    public static Effect forAsset(String source, String displayName, JsonNode inspected) {
        String kind = inspected.path("kind").asString("");
        if (kind.equals("model")) {
            ObjectNode effect = template("model.json", "model", source, displayName);
            ModelScene.fit(effect, inspected);
            return EffectJson.read(effect);
        }
        Optional<JsonNode> points = VolumeScene.onlyPoints(inspected);
        if (points.isPresent()) {
            ObjectNode effect = template("points.json", "cloud", source, displayName);
            VolumeScene.fitPoints(effect, points.get());
            return EffectJson.read(effect);
        }
        if (kind.equals("volume")) {
            ObjectNode effect = template("volume.json", "voxels", source, displayName);
            VolumeScene.fit(effect, inspected, displayName);
            return EffectJson.read(effect);
        }
        if (List.of("audio", "video", "font").contains(kind)) {
            ObjectNode effect = template(kind + ".json", kind, source, displayName);
            if (inspected.has("duration")) {
                effect.withObject("/nodes/main/inputs").set("duration", inspected.get("duration"));
            }
            return EffectJson.read(effect);
        }
        if (!kind.equals("image")) {
            throw new EffectException(
                    "unsupported-asset", "There is no ready scene for an asset of kind " + Words.quote(kind) + ".");
        }
        if (inspected.has("cubemapLayout")) {
            return EffectJson.read(template("sky.json", "panorama", source, displayName));
        }
        ObjectNode effect = template("image.json", "picture", source, displayName);
        double aspect =
                inspected.path("width").asDouble(1) / inspected.path("height").asDouble(1);
        double height = Math.min(1, 1.6 / aspect);
        effect.withObject("/nodes/print/inputs")
                .putArray("scale")
                .add(height * aspect)
                .add(height);
        return EffectJson.read(effect);
    }

    private static ObjectNode template(String file, String assetName, String source, String displayName) {
        try (InputStream stream = requireNonNull(ReadyScenes.class.getResourceAsStream(file))) {
            ObjectNode effect = (ObjectNode) JsonText.parse(stream.readAllBytes());
            effect.put("name", displayName).putObject("assets").put(assetName, source);
            return effect;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
