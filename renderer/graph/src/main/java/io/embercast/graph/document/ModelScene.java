package io.embercast.graph.document;

import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Fits the template for a bare model to its size and its clips. The model keeps its metres, and stands at the origin. */
final class ModelScene {
    private ModelScene() {}

    static void fit(ObjectNode effect, JsonNode inspected) {
        double[] middle = new double[3];
        double[] size = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double least = inspected.path("boundsMin").path(axis).asDouble(0);
            size[axis] = inspected.path("boundsMax").path(axis).asDouble(0) - least;
            middle[axis] = least + size[axis] / 2;
        }
        double across = Math.sqrt(Arrays.stream(size).map(side -> side * side).sum());
        double reach = across > 0 ? across : 1;
        double away = Math.max(1.3 * reach, 2 * size[1] + 0.3 * reach);
        put(effect, "body", "position", -middle[0], size[1] / 2 - middle[1], -middle[2]);
        put(effect, "view", "lookAt", 0, 0.47 * size[1], 0);
        put(effect, "view", "position", 0, size[1] / 2 + 0.3 * away, away);
        put(effect, "ground", "scale", 4 * reach, 1, 4 * reach);
        put(effect, "ground", "position", 0, -0.001 * reach, 0);

        List<String> clips = inspected
                .path("animations")
                .valueStream()
                .map(clip -> (clip.isObject() ? clip.path("name") : clip).asString(""))
                .filter(name -> !name.matches("|[=#].*"))
                .distinct()
                .toList();
        ObjectNode parameters = effect.withObjectProperty("parameters");
        if (clips.size() > 1) {
            clips.forEach(parameters
                    .withObjectProperty("animation")
                    .put("value", clips.get(0))
                    .putArray("options")::add);
        } else {
            parameters.remove("animation");
            effect.withObject("/nodes/body/inputs").put("source", "=model");
        }
    }

    private static void put(ObjectNode effect, String node, String input, double... vector) {
        ArrayNode array = effect.withObject("/nodes/" + node + "/inputs").putArray(input);
        Arrays.stream(vector).forEach(number -> array.add((float) number));
    }
}
