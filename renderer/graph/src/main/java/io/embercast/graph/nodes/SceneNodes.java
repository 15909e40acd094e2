package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import java.util.List;
import java.util.Set;

/** The scene, cameras and lights. */
final class SceneNodes {
    static final List<NodeType> ALL = List.of(
            node(Kind.SCENE, "scene", "The settings of the whole effect. There is at most one.")
                    .wire(
                            "camera",
                            Set.of(Kind.CAMERA),
                            "By default the first camera, or a view framed on the content.")
                    .input(
                            "background",
                            PortType.COLOR,
                            "#16181d",
                            "It may vary per pixel, by screen.uv or screen.direction.")
                    .wire("environment", Set.of(Kind.ENVIRONMENT), "By default the first environment.")
                    .choice(
                            "toneMapper",
                            List.of("pbrNeutral", "none", "aces", "filmic", "reinhard", "modifiedReinhard"),
                            "How light is fitted to the display.")
                    .number("exposure", 1, "A factor on all light.")
                    .range(0, 8)
                    .list("post", Set.of(Kind.POST), "Effects on the whole picture, in order.")
                    .whole("stepsPerSecond", 60, "How often the simulation steps, from 1 to 1000.")
                    .constant()
                    .number("duration", 0, "Seconds until the effect ends. 0 means never.")
                    .constant()
                    .flag("loop", false, "Whether it starts again after its duration, or holds its last frame.")
                    .constant()
                    .assembled(),
            node(Kind.CAMERA, "camera", "A point of view.")
                    .vec3("position", 0, 0, 5, "In its parent's space.")
                    .optional("lookAt", PortType.VEC3, "A point in its parent's space. By default the origin.")
                    .choice("projection", List.of("perspective", "orthographic"), "")
                    .number("fieldOfView", 45, "Degrees from the bottom of the picture to the top.")
                    .range(1, 150)
                    .number("height", 4, "Metres from the bottom of an orthographic picture to the top.")
                    .optional(
                            "rotation", PortType.ROTATION, "Aims a camera that has no lookAt. At 0 it looks along -Z.")
                    .with(SceneNodes::hierarchy)
                    .assembled(),
            node(Kind.LIGHT, "directionalLight", "Light from far away, like the sun's.")
                    .vec3("direction", 0.6, -0.7, -0.4, "The way the light travels.")
                    .input("color", PortType.COLOR, "1", "")
                    .number("intensity", 3.14159, "Irradiance: pi makes a white matte surface 1.")
                    .range(0, 20)
                    .with(SceneNodes::shining)
                    .assembled(),
            node(Kind.LIGHT, "pointLight", "Light from one point, which falls off with the square of the distance.")
                    .input("color", PortType.COLOR, "1", "")
                    .number("intensity", 10, "Irradiance at 1 m.")
                    .range(0, 200)
                    .with(SceneNodes::shining)
                    .assembled(),
            node(Kind.LIGHT, "spotLight", "A point light that shines only within a cone.")
                    .vec3("direction", 0, -1, 0, "The cone's axis.")
                    .input("color", PortType.COLOR, "1", "")
                    .number("intensity", 30, "Irradiance at 1 m.")
                    .range(0, 200)
                    .number("beamAngle", 50, "Degrees from one edge of the cone to the other.")
                    .range(1, 179)
                    .number("softness", 0.25, "The share of the angle over which the light fades out.")
                    .range(0, 1)
                    .with(SceneNodes::shining)
                    .assembled(),
            node(Kind.LIGHT, "ambientLight", "Even light from all directions, like an overcast sky's.")
                    .input("color", PortType.COLOR, "1", "")
                    .number("intensity", 0.2, "Radiance: 1 makes a white matte surface 1.")
                    .range(0, 2)
                    .with(SceneNodes::placed)
                    .assembled(),
            node(Kind.GROUP, "group", "An empty object that moves, turns, scales and hides its children.")
                    .with(SceneNodes::placed)
                    .assembled());

    private SceneNodes() {}

    /** The inputs that every scene object has. */
    static Definition placed(Definition object) {
        return object.vec3("position", 0, 0, 0, "In its parent's space.")
                .input("rotation", PortType.ROTATION, "[0, 0, 0]", "Degrees about X, then Y, then Z, or a quaternion.")
                .optional(
                        "lookAt",
                        PortType.VEC3,
                        "A point in its parent's space to aim its -Z at. Rotation turns it on from there.")
                .with(SceneNodes::hierarchy);
    }

    private static Definition shining(Definition light) {
        return light.flag("shadows", true, "Whether meshes cast shadows from it, and take those of volumes.")
                .constant()
                .with(SceneNodes::placed);
    }

    private static Definition hierarchy(Definition object) {
        return object.vec3("scale", 1, 1, 1, "")
                .wire("parent", Kind.SCENE_OBJECTS, "The object that it moves with.")
                .flag("visible", true, "Hides its children too.")
                .optional("worldPosition", PortType.VEC3, "Takes the place of position, whatever the parent does.")
                .optional(
                        "worldRotation",
                        PortType.ROTATION,
                        "Takes the place of rotation and lookAt, whatever the parent does.")
                .optional("worldScale", PortType.VEC3, "Takes the place of scale, whatever the parent does.")
                .optional("matrix", PortType.MAT4, "A transform between it and its parent, which may shear.");
    }
}
