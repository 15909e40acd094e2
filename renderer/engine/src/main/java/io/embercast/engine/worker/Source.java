package io.embercast.engine.worker;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.document.Effect;
import io.embercast.protocol.worker.v1.Document;
import java.util.List;

/**
 * A revision, and all that a playback is compiled from.
 *
 * @param assetVersions as the files were when it arrived
 */
record Source(int revision, Effect effect, AssetFiles files, List<String> assetVersions) {
    static Source of(Document document) {
        Effect effect = Wire.effectOf(document);
        AssetFiles files = Wire.filesOf(document);
        List<String> versions =
                effect.assets().keySet().stream().map(files::versionOf).toList();
        return new Source(document.getRevision(), effect, files, versions);
    }
}
