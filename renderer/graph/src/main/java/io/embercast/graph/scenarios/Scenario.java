package io.embercast.graph.scenarios;

import io.embercast.graph.devices.Device;
import io.embercast.graph.devices.Devices;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.Numbers;
import io.embercast.graph.input.Step;
import io.embercast.graph.input.StepJson;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A try of an effect, with what must hold along the way.
 *
 * @param effect the file's path from the scenario's folder. Empty where a session gives the effect
 * @param take one of the effect's to replay beside the steps, or empty
 * @param devices none means the screen that the steps describe
 * @param scale a screenshot's pixels for each CSS pixel
 * @param input what each step does, as they were written
 * @param checks in order of time
 */
public record Scenario(
        String effect, String take, List<Device> devices, double scale, List<Step> input, List<Check> checks) {
    /** Stands for a device's id where the scenario names none. */
    public static final String OWN_SCREEN = "screen";

    private static final String PLACE = "The scenario";
    private static final int MAX_DEVICES = 64;
    private static final int MAX_CHECKS = 1000;
    private static final int MAX_SCREENSHOTS = 500;
    private static final String[] STEP_FIELDS =
            Stream.concat(StepJson.FIELDS.stream(), CheckJson.FIELDS.stream()).toArray(String[]::new);

    public static Scenario read(JsonNode json, Devices known) {
        Numbers fields = new Numbers(
                json, PLACE, "format", "description", "effect", "take", "devices", "scale", "tolerance", "steps");
        if (fields.has("format") && fields.whole("format") != 1) {
            throw fields.refuse("it is of format " + fields.whole("format") + ", and this release reads format 1.");
        }
        Check.Tolerance tolerance = CheckJson.tolerance(fields, PLACE, Check.Tolerance.DEFAULT);
        List<Step> input = new ArrayList<>();
        List<Check> checks = new ArrayList<>();
        for (JsonNode step : fields.expect(
                "steps",
                "a list of at most " + InputLog.MAX_STEPS + " steps",
                it -> it.isArray() && it.size() <= InputLog.MAX_STEPS)) {
            int number = input.size() + 1;
            Numbers stepFields = new Numbers(step, "Step " + number, STEP_FIELDS);
            input.add(StepJson.read(((ObjectNode) step).deepCopy().remove(CheckJson.FIELDS), "Step " + number));
            if (step.size() == 1) {
                throw stepFields.refuse("it has a time, and nothing to do or check.");
            }
            checks.addAll(new CheckJson(
                            step, stepFields, number, input.get(number - 1).at())
                    .read(tolerance));
        }
        checks.sort(Comparator.comparingDouble(Check::at));
        Scenario scenario = new Scenario(
                fields.text("effect", ""),
                fields.text("take", ""),
                devicesIn(json.path("devices"), known, fields),
                fields.number("scale", 0.05, 4, 1),
                List.copyOf(input),
                List.copyOf(checks));
        scenario.requireSoundChecks(fields);
        return scenario;
    }

    private static List<Device> devicesIn(JsonNode given, Devices known, Numbers fields) {
        if (given.isMissingNode() || given.isNull()) {
            return List.of();
        }
        if (given.isString() && given.stringValue().equals("all")) {
            return known.all();
        }
        Map<String, Device> devices = new LinkedHashMap<>();
        for (JsonNode entry : given.isArray() ? given : List.of(given)) {
            Device device = entry.isString()
                    ? known.named(entry.stringValue().strip())
                    : known.with(entry).named(entry.path("id").asString(""));
            if (devices.put(device.id(), device) != null || devices.size() > MAX_DEVICES) {
                throw fields.refuse("\"devices\" may name " + MAX_DEVICES + " devices, each once, and fails at "
                        + Words.quote(device.id()) + ".");
            }
        }
        return List.copyOf(devices.values());
    }

    private void requireSoundChecks(Numbers fields) {
        if (checks.isEmpty()) {
            throw fields.refuse("it checks nothing. Give a step \"expect\", \"budget\" or \"screenshot\".");
        }
        if (checks.size() > MAX_CHECKS || screenshotFiles().size() > MAX_SCREENSHOTS) {
            throw fields.refuse("it may have " + MAX_CHECKS + " checks, and " + MAX_SCREENSHOTS
                    + " screenshots over all its devices.");
        }
        Set<String> names = new HashSet<>();
        for (Check check : checks) {
            // Some disks do not tell upper case from lower.
            if (check instanceof Check.Screenshot shot && !names.add(shot.name().toLowerCase(Locale.ROOT))) {
                throw Fault.value("another screenshot is called " + Words.quote(shot.name()) + ".")
                        .at("Step " + check.step());
            }
            if (check instanceof Check.Budget budget && budget.limits().isEmpty() && devices.isEmpty()) {
                throw Fault.value("a budget needs \"devices\", or limits of its own, such as {\"particles\": 5000}.")
                        .at("Step " + check.step());
            }
        }
    }

    public List<String> deviceIds() {
        return devices.isEmpty()
                ? List.of(OWN_SCREEN)
                : devices.stream().map(Device::id).toList();
    }

    /** The names of its baselines. */
    public List<String> screenshotFiles() {
        return checks.stream()
                .filter(Check.Screenshot.class::isInstance)
                .flatMap(check -> deviceIds().stream().map(((Check.Screenshot) check)::fileName))
                .toList();
    }

    /** The JSON that this was read from, with its profiles in full, so that it means the same to any reader. */
    public ObjectNode standalone(JsonNode source) {
        return ((ObjectNode) source).deepCopy().set("devices", Devices.toJson(devices));
    }
}
