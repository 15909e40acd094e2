package io.embercast.server.assets;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.document.ReadyScenes;

/**
 * A stored file.
 *
 * @param name what the file was called when it was last uploaded
 * @param inspectionJson what `embercast inspect` prints for it
 */
public record Asset(String id, String name, String inspectionJson) {
    /** The effect that shows this asset well. */
    public Effect readyScene(String title) {
        return ReadyScenes.forAsset(id, title, JsonText.parse(inspectionJson));
    }
}
