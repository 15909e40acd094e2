package io.embercast.engine.picture;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.Rig;
import java.util.ArrayList;
import java.util.List;

/** Writes effects with a post stack, over the flat scene. Every piece ends with a comma. */
final class Stacks {
    private Stacks() {}

    static String node(String name, String type, String inputs) {
        return "'%s': {'type': '%s', 'inputs': {%s}},".formatted(name, type, inputs);
    }

    /** The scene with this background and these effects, which are called p0, p1 and so on: each a type and inputs. */
    static String over(String background, String... effects) {
        StringBuilder nodes = new StringBuilder();
        List<String> wires = new ArrayList<>();
        for (String effect : effects) {
            String[] parts = (effect + " ").split(" ", 2);
            nodes.append(node("p" + wires.size(), parts[0], parts[1]));
            wires.add("'=p" + wires.size() + "'");
        }
        return nodes
                + Rig.FLAT_SCENE.replace("'background': 0", "'background': '=" + background + "', 'post': " + wires);
    }

    /** A white square of 1 m that faces the camera. */
    static String card(String name, String position) {
        return node(
                        name,
                        "mesh",
                        "'source': '=planeMesh(1)', 'rotation': [90, 0, 0], 'position': '=vec3(" + position
                                + ")', 'material': '=" + name + "M'")
                + node(name + "M", "unlitMaterial", "'color': 1");
    }

    static Rig.Pixels picture(String nodes, double seconds, int side) {
        try (Rig rig = Rig.of(nodes)) {
            Rig.Pixels picture = rig.linear(seconds, side, side);
            assertThat(rig.playback().problems()).isEmpty();
            return picture;
        }
    }
}
