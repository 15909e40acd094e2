package io.embercast.engine.assets;

import io.embercast.vdb.files.GridInfo;
import io.embercast.vdb.files.VolumeFile;
import java.nio.file.Path;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The grids of a volume file, as JSON. */
final class VolumeReport {
    private VolumeReport() {}

    static ObjectNode of(Path path, String displayName) {
        ObjectNode report = JsonNodeFactory.instance.objectNode().put("kind", "volume");
        ArrayNode grids = report.putArray("grids");
        VolumeFile file = VolumeFile.open(path, displayName);
        for (GridInfo grid : file.grids()) {
            grids.addObject()
                    .put("name", grid.name())
                    .put("activeVoxels", file.summarize(grid.name()).activeVoxels());
        }
        return report;
    }
}
