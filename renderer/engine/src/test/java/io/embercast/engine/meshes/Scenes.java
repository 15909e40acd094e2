package io.embercast.engine.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;

/** Writes scenes of meshes for tests. Every piece ends with a comma. */
final class Scenes {
    /** The flat scene with no light. */
    static final String DARK = Rig.FLAT_SCENE + node("off", "ambientLight", "'intensity': 0");

    private Scenes() {}

    static String node(String name, String type, String inputs) {
        return "'%s': {'type': '%s', 'inputs': {%s}},".formatted(name, type, inputs);
    }

    /** A mesh with a material of its own, which is called as it is with an M after. */
    static String mesh(String name, String inputs, String materialType, String materialInputs) {
        return node(name, "mesh", "'material': '=" + name + "M', " + inputs)
                + node(name + "M", materialType, materialInputs);
    }

    /** The inputs of a square of 1 m that faces the camera. */
    static String facing(double z) {
        return "'source': '=planeMesh()', 'rotation': [90, 0, 0], 'position': [0, 0, " + z + "], ";
    }

    static String card(String name, double z, String unlitInputs) {
        return mesh(name, facing(z), "unlitMaterial", unlitInputs);
    }

    static String card(String name, double z, String unlitInputs, String state) {
        return card(name, z, "'state': '=" + name + "S', " + unlitInputs) + node(name + "S", "renderState", state);
    }

    static String onGrey(double background) {
        return DARK.replace("'background': 0", "'background': " + background);
    }

    /** At an odd size, so that a pixel lies on the axis. */
    static Rig.Pixels picture(String nodes) {
        return picture(nodes, 41);
    }

    static Rig.Pixels picture(String nodes, int side) {
        try (Rig rig = Rig.of(nodes)) {
            Rig.Pixels picture = rig.linear(0, side, side);
            assertThat(rig.playback().problems()).isEmpty();
            return picture;
        }
    }

    static void assertCenter(String nodes, double... rgb) {
        assertThat(picture(nodes).center()).containsExactly(rgb, within(0.004));
    }
}
