package io.embercast.graph.scenarios;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What came of one check on one device.
 *
 * @param check such as {@code expect sparks.count > 0}
 * @param message what was found. Empty when a check passed and there is nothing to say
 * @param file a screenshot's name in each of the three folders of a result, or empty
 */
public record Outcome(String device, int step, double at, String check, boolean passed, String message, String file) {
    public static final String SCREENSHOTS = "screenshots";

    /** These two hold a picture only for a screenshot that is unlike its baseline. */
    public static final String BASELINES = "baselines";

    public static final String DIFFERENCES = "differences";

    private static final JsonMapper JSON = new JsonMapper();

    public static JsonNode toJson(List<Outcome> outcomes) {
        return JSON.valueToTree(outcomes);
    }

    public static List<Outcome> readAll(JsonNode list) {
        return List.of(JSON.treeToValue(list, Outcome[].class));
    }

    public String title() {
        return "step " + step + " at "
                + BigDecimal.valueOf(at)
                        .setScale(3, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString() + " s: " + check;
    }

    public Outcome passedBecause(String reason) {
        return new Outcome(device, step, at, check, true, reason, file);
    }
}
