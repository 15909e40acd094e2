package io.embercast.engine.assets;

import io.embercast.engine.models.Clip;
import io.embercast.engine.models.Extent;
import io.embercast.engine.models.Model;
import io.embercast.engine.models.Pose;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What {@code embercast inspect} prints for a model. Its bounds are those at rest. */
final class ModelReport {
    private ModelReport() {}

    static ObjectNode of(Model model) {
        ObjectNode report = JsonNodeFactory.instance
                .objectNode()
                .put("kind", "model")
                .put("triangles", model.triangles())
                .put("vertices", model.vertices());
        Extent extent = Extent.of(model.primitives(), new Pose(model, Clip.REST, 0));
        report.putArray("boundsMin").add(extent.min().x).add(extent.min().y).add(extent.min().z);
        report.putArray("boundsMax").add(extent.max().x).add(extent.max().y).add(extent.max().z);
        ArrayNode names = report.putArray("animations");
        ArrayNode lengths = report.putArray("animationSeconds");
        for (Clip clip : model.clips()) {
            names.add(clip.name());
            lengths.add((float) clip.lengthSeconds());
        }
        model.warnings().forEach(report.putArray("warnings")::add);
        return report;
    }
}
