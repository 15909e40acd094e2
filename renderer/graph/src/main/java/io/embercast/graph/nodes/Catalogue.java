package io.embercast.graph.nodes;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Every node type, by name. */
public final class Catalogue {
    private static final Catalogue STANDARD = new Catalogue();

    private final Map<String, List<NodeType>> categories = new LinkedHashMap<>();
    private final Map<String, NodeType> byName = new LinkedHashMap<>();

    private Catalogue() {
        add("Scene", SceneNodes.ALL);
        add("Skies and captures", EnvironmentNodes.ALL);
        add("Sound and video", MediaNodes.ALL);
        add("Particles", ParticleNodes.ALL);
        add("Emit", EmitBlocks.ALL);
        add("Shapes", ShapeBlocks.ALL);
        add("Attributes", AttributeBlocks.ALL);
        add("Forces", ForceBlocks.ALL);
        add("Collisions", CollisionBlocks.ALL);
        add("Over life and speed", AppearanceBlocks.ALL);
        add("Outputs", OutputBlocks.ALL);
        add("Meshes", MeshNodes.ALL);
        add("Text", TextNodes.ALL);
        add("Models", ModelNodes.ALL);
        add("Materials", MaterialNodes.ALL);
        add("For materials", SurfaceNodes.ALL);
        add("Reading meshes", MeshDataNodes.ALL);
        add("Volumes", VolumeNodes.ALL);
        add("Reading grids", GridNodes.ALL);
        add("Volume tools", VolumeToolNodes.ALL);
        add("Points", PointNodes.ALL);
        add(
                "Post effects",
                Stream.concat(LensNodes.ALL.stream(), PostNodes.ALL.stream()).toList());
        add("For post effects", PictureNodes.ALL);
        add("For pixels", PixelNodes.OF_PIXELS);
        add(
                "Shading in 2D",
                Stream.concat(PixelNodes.PURE.stream(), BlendNodes.ALL.stream()).toList());
        add("Distances in 2D", DistanceNodes.ALL);
        add("Code", List.of(CodeNodes.GLSL));
        add("Cesium materials", FabricNodes.ALL);
        add("Operators", OperatorNodes.ALL);
        add("Maths", MathNodes.ALL);
        add("Vectors and matrices", VectorNodes.ALL);
        add("Rotations and transforms", RotationNodes.ALL);
        add("Filters", FilterNodes.ALL);
        add("Delays", DelayNodes.ALL);
        add("Events", EventNodes.ALL);
        add("Animation", AnimationNodes.ALL);
        add("Text signals", TextSignalNodes.ALL);
        add("Timeline", TimelineNodes.ALL);
        add("Input", InputNodes.ALL);
        add("Arrays", ArrayNodes.ALL);
        add("Random", RandomNodes.ALL);
        add("Noise", NoiseNodes.ALL);
        add("Colours, curves and images", ColorNodes.ALL);
    }

    public static Catalogue standard() {
        return STANDARD;
    }

    private void add(String category, List<NodeType> types) {
        categories.put(category, types);
        for (NodeType type : types) {
            if (byName.put(type.name(), type) != null) {
                throw new IllegalStateException("Two node types are called " + type.name());
            }
        }
    }

    public Optional<NodeType> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public Collection<NodeType> all() {
        return Collections.unmodifiableCollection(byName.values());
    }

    public Map<String, List<NodeType>> categories() {
        return Collections.unmodifiableMap(categories);
    }

    /** Whether the type of this name draws random numbers, itself or through the functions that it is made of. */
    public boolean drawsRandom(String name) {
        return name.equals("random")
                || find(name)
                        .map(type -> type.uses().stream().anyMatch(this::drawsRandom))
                        .orElse(false);
    }

    /** An array with an object for each type: what a palette or a generated client needs. */
    public JsonNode toJson() {
        ArrayNode json = JsonNodeFactory.instance.arrayNode();
        categories.forEach((category, types) -> types.forEach(type -> {
            ObjectNode entry = json.addObject()
                    .put("type", type.name())
                    .put("kind", type.kind().word())
                    .put("category", category)
                    .put("summary", type.summary());
            ArrayNode inputs = entry.putArray("inputs");
            type.ports().forEach(port -> describe(port, inputs.addObject()));
        }));
        return json;
    }

    private static void describe(Port port, ObjectNode json) {
        json.put("name", port.name()).put("type", port.type().word()).set("default", port.fallback());
        json.put("summary", port.summary());
        if (!port.options().isEmpty()) {
            port.options().forEach(json.putArray("options")::add);
        }
        if (!port.kinds().isEmpty()) {
            port.kinds().stream().sorted().map(Kind::word).forEach(json.putArray("kinds")::add);
        }
        if (port.range() != null) {
            json.put("min", port.range().min()).put("max", port.range().max());
        }
    }
}
