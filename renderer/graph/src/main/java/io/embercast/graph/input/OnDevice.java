package io.embercast.graph.input;

import io.embercast.graph.devices.Device;
import io.embercast.graph.devices.Insets;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Puts input on the screen of a device profile. */
public final class OnDevice {
    private OnDevice() {}

    /** Starts with the device's screen. Where the steps describe another, the device is only held the same way. */
    public static List<Step> replay(List<Step> steps, Device device) {
        ObjectNode first = JsonNodeFactory.instance.objectNode();
        ObjectNode screen = first.putObject("screen")
                .put("width", device.width())
                .put("height", device.height())
                .put("density", device.density());
        add(screen.putArray("insets"), device.safeArea());
        add(screen.putArray("turnedInsets"), device.landscapeSafeArea());
        return Stream.concat(
                        Stream.of(StepJson.read(first, 0, device.id())),
                        steps.stream().map(OnDevice::heldAlike))
                .toList();
    }

    private static void add(ArrayNode list, Insets insets) {
        list.add(insets.top()).add(insets.right()).add(insets.bottom()).add(insets.left());
    }

    private static Step heldAlike(Step step) {
        return step.all(Action.Screen.class)
                .findFirst()
                .map(screen -> {
                    ObjectNode json = step.toJson().without("screen");
                    json.putIfAbsent(
                            "rotate", json.stringNode(screen.width() > screen.height() ? "landscape" : "portrait"));
                    return StepJson.read(json, step.at(), "A step");
                })
                .orElse(step);
    }
}
