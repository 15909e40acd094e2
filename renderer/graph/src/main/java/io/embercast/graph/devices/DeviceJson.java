package io.embercast.graph.devices;

import io.embercast.graph.document.JsonFields;
import io.embercast.graph.problems.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A profile's JSON form. What is written can be read again. */
final class DeviceJson {
    private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9._-]{0,63}");
    private static final String[] FIELDS = {
        "id",
        "name",
        "like",
        "kind",
        "width",
        "height",
        "density",
        "refreshRate",
        "cornerRadius",
        "cutout",
        "safeArea",
        "landscapeSafeArea",
        "budget"
    };
    private static final List<String> KINDS = List.of("phone", "tablet", "desktop");
    private static final int SHORTEST_SIDE = 16;
    private static final int LONGEST_SIDE = 8192;
    private static final int LARGEST_BUDGET = 1_000_000_000;
    private static final Device.Budget PHONE_BUDGET = new Device.Budget(20_000, 3, 100, 128);

    private DeviceJson() {}

    static ObjectNode write(Device device) {
        ObjectNode json = JsonMapper.shared().valueToTree(device);
        return json.put("kind", device.kind().name().toLowerCase(Locale.ROOT));
    }

    /** Fills in what a profile leaves out from the one that it is like. A budget is filled in figure by figure. */
    static JsonNode over(Device base, ObjectNode profile) {
        ObjectNode merged = write(base).remove(List.of("id", "name"));
        ObjectNode budget = merged.withObjectProperty("budget");
        merged.setAll(profile);
        if (profile.get("budget") instanceof ObjectNode own) {
            merged.set("budget", budget.setAll(own));
        }
        return merged;
    }

    static Device read(JsonNode json, String place) {
        var fields = new JsonFields(json, place, FIELDS);
        String id = fields.expect(
                        "id",
                        "up to 64 small letters, digits, dots and dashes, such as \"my-phone\"",
                        it -> it.isString() && ID.matcher(it.stringValue()).matches())
                .stringValue();
        int width = whole(fields, "width", SHORTEST_SIDE, LONGEST_SIDE);
        int height = whole(fields, "height", SHORTEST_SIDE, LONGEST_SIDE);
        return new Device(
                id,
                fields.text("name", id),
                kind(fields),
                width,
                height,
                number(fields, "density", 0.25, 8, 1),
                fields.has("refreshRate") ? whole(fields, "refreshRate", 1, 1000) : 60,
                length(fields, "cornerRadius", Math.min(width, height) / 2),
                cutout(json.path("cutout"), place, width, height),
                insets(json.path("safeArea"), place + ", safeArea", width, height),
                insets(json.path("landscapeSafeArea"), place + ", landscapeSafeArea", height, width),
                fields.has("budget") ? budget(json.get("budget"), place) : PHONE_BUDGET);
    }

    private static Device.Kind kind(JsonFields fields) {
        String kind = fields.text("kind", "phone");
        if (!KINDS.contains(kind)) {
            throw fields.refuse("there is no kind " + Words.quote(kind) + "." + Words.suggest(kind, KINDS));
        }
        return Device.Kind.valueOf(kind.toUpperCase(Locale.ROOT));
    }

    private static Device.@Nullable Cutout cutout(JsonNode json, String place, int screenWidth, int screenHeight) {
        if (isAbsent(json)) {
            return null;
        }
        var fields = new JsonFields(json, place + ", cutout", "left", "top", "width", "height", "radius");
        int width = whole(fields, "width", 1, screenWidth);
        int height = whole(fields, "height", 1, screenHeight);
        return new Device.Cutout(
                fields.has("left") ? whole(fields, "left", 0, screenWidth - width) : (screenWidth - width) / 2,
                length(fields, "top", screenHeight - height),
                width,
                height,
                length(fields, "radius", Math.max(width, height)));
    }

    private static Insets insets(JsonNode json, String place, int width, int height) {
        if (isAbsent(json)) {
            return Insets.NONE;
        }
        var fields = new JsonFields(json, place, "top", "right", "bottom", "left");
        int top = length(fields, "top", height - 1);
        int left = length(fields, "left", width - 1);
        return new Insets(
                top, length(fields, "right", width - 1 - left), length(fields, "bottom", height - 1 - top), left);
    }

    private static Device.Budget budget(JsonNode json, String place) {
        var fields = new JsonFields(json, place + ", budget", "particles", "overdraw", "drawCalls", "textureMegabytes");
        return new Device.Budget(
                fields.has("particles") ? length(fields, "particles", LARGEST_BUDGET) : PHONE_BUDGET.particles(),
                number(fields, "overdraw", 0, LARGEST_BUDGET, PHONE_BUDGET.overdraw()),
                fields.has("drawCalls") ? length(fields, "drawCalls", LARGEST_BUDGET) : PHONE_BUDGET.drawCalls(),
                number(fields, "textureMegabytes", 0, LARGEST_BUDGET, PHONE_BUDGET.textureMegabytes()));
    }

    private static boolean isAbsent(JsonNode json) {
        return json.isMissingNode() || json.isNull();
    }

    /** Zero when it is absent. */
    private static int length(JsonFields fields, String key, int most) {
        return fields.has(key) ? whole(fields, key, 0, most) : 0;
    }

    private static int whole(JsonFields fields, String key, int least, int most) {
        String wanted = "a whole number from " + least + " to " + most;
        return fields.expect(key, wanted, it -> isWithin(it, least, most) && it.canConvertToInt())
                .intValue();
    }

    private static double number(JsonFields fields, String key, double least, int most, double fallback) {
        String wanted = "a number from " + BigDecimal.valueOf(least).stripTrailingZeros() + " to " + most;
        return fields.has(key)
                ? fields.expect(key, wanted, it -> isWithin(it, least, most)).doubleValue()
                : fallback;
    }

    private static boolean isWithin(JsonNode value, double least, double most) {
        return value.isNumber() && value.doubleValue() >= least && value.doubleValue() <= most;
    }
}
