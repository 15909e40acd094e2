package io.embercast.server.live;

import io.embercast.protocol.v1.Input;
import io.embercast.protocol.v1.Quaternion;
import io.embercast.protocol.v1.Screen;
import io.embercast.protocol.v1.Vec3;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads input from the wire as a step's JSON, so that both forms have one meaning and one set of errors. */
final class WireInput {
    private WireInput() {}

    static ObjectNode read(Input input) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        if (input.hasScreen()) {
            Screen screen = input.getScreen();
            json.putObject("screen")
                    .put("width", screen.getWidth())
                    .put("height", screen.getHeight())
                    .put("density", screen.getDensity() == 0 ? 1 : screen.getDensity())
                    .putArray("insets")
                    .add(screen.getInsetTop())
                    .add(screen.getInsetRight())
                    .add(screen.getInsetBottom())
                    .add(screen.getInsetLeft());
        }
        if (input.hasTouches()) {
            ArrayNode fingers = json.putArray("touches");
            input.getTouches()
                    .getFingersList()
                    .forEach(it -> fingers.addArray().add(it.getX()).add(it.getY()));
        }
        if (input.hasOrientation()) {
            Quaternion turn = input.getOrientation();
            json.putArray("tilt")
                    .add(turn.getX())
                    .add(turn.getY())
                    .add(turn.getZ())
                    .add(turn.getW());
        }
        if (input.hasAcceleration()) {
            Vec3 push = input.getAcceleration();
            json.putArray("acceleration").add(push.getX()).add(push.getY()).add(push.getZ());
        }
        input.getEventsList().forEach(name -> json.withArrayProperty("fire").add(name));
        input.getSignalsMap()
                .forEach((name, value) -> value.getComponentsList()
                        .forEach(json.withObjectProperty("signals").putArray(name)::add));
        return json;
    }
}
