package io.embercast.server.rooms;

import io.embercast.protocol.v1.Camera;
import io.embercast.protocol.v1.Vec3;
import io.embercast.protocol.v1.View;
import io.embercast.server.streams.Client;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Chooses the one client that feeds {@code touch.*} and {@code device.*}, and remembers how each of the others stands. */
final class ActiveDevice {
    private static final List<String> STANDING = List.of("screen", "tilt", "acceleration", "camera");
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private final Map<Client, ObjectNode> standings = new HashMap<>();
    private @Nullable Client active;
    private JsonNode loggedCamera = JSON.nullNode();
    private boolean isPressed;

    /** The steps to log for a client's input, in order. What is only a reading stands apart from what is done. */
    List<ObjectNode> take(Client client, ObjectNode input) {
        ObjectNode readings = input.deepCopy().retain(STANDING);
        ObjectNode standing = standingOf(client).setAll(readings);
        List<ObjectNode> steps = new ArrayList<>();
        boolean takesOver = !input.path("touches").isEmpty() || (active == null && !readings.isEmpty());
        if (takesOver && !client.equals(active)) {
            steps.addAll(handOver(client));
            readings = JSON.objectNode();
        }
        if (client.equals(active)) {
            JsonNode camera = standing.has("camera") ? standing.get("camera") : JSON.nullNode();
            if (input.has("touches") && !camera.equals(loggedCamera)) {
                loggedCamera = camera;
                steps.add(JSON.objectNode().set("camera", camera));
            }
            steps.add(readings);
            isPressed = input.has("touches") ? !input.get("touches").isEmpty() : isPressed;
        }
        steps.add(input.deepCopy().retain("signals"));
        steps.add(input.deepCopy().retain(client.equals(active) ? List.of("touches", "fire") : List.of("fire")));
        steps.removeIf(JsonNode::isEmpty);
        return steps;
    }

    /** The steps to log when a client becomes the active one. */
    List<ObjectNode> handOver(Client client) {
        if (client.equals(active)) {
            return List.of();
        }
        List<ObjectNode> steps = new ArrayList<>(release());
        active = client;
        steps.add(standingOf(client).deepCopy().without("camera"));
        steps.removeIf(JsonNode::isEmpty);
        return steps;
    }

    /** A client's touches are rays through the camera that it looks with. */
    void look(Client client, View view) {
        if (!view.hasCamera()) {
            standingOf(client).remove("camera");
            return;
        }
        Camera camera = view.getCamera();
        ObjectNode json = standingOf(client).putObject("camera");
        json.set("position", numbers(camera.getPosition()));
        json.set("lookAt", numbers(camera.getLookAt()));
        if (camera.getOrthographicHeight() > 0) {
            json.put("height", Math.min(camera.getOrthographicHeight(), 1e8f));
        } else if (camera.getFieldOfViewDegrees() > 0) {
            json.put("fieldOfView", Math.max(0.02f, Math.min(camera.getFieldOfViewDegrees(), 179)));
        }
    }

    private static ArrayNode numbers(Vec3 vector) {
        return JSON.arrayNode().add(vector.getX()).add(vector.getY()).add(vector.getZ());
    }

    /** The steps to log when a client goes. */
    List<ObjectNode> leave(Client client) {
        List<ObjectNode> steps = client.equals(active) ? release() : List.of();
        standings.remove(client);
        return steps;
    }

    /** Ends the active client's turn: no finger of its stays down, and no shake goes on for ever. */
    private List<ObjectNode> release() {
        List<ObjectNode> steps = new ArrayList<>();
        if (isPressed) {
            steps.add(JSON.objectNode().set("touches", JSON.arrayNode()));
        }
        if (active != null
                && standingOf(active).path("acceleration").valueStream().anyMatch(it -> it.asDouble() != 0)) {
            steps.add(JSON.objectNode().set("acceleration", numbers(Vec3.getDefaultInstance())));
        }
        isPressed = false;
        active = null;
        return steps;
    }

    private ObjectNode standingOf(Client client) {
        return standings.computeIfAbsent(client, unused -> JSON.objectNode());
    }
}
