package io.embercast.engine.models;

import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Reads glTF 2.0 and GLB. Assimp is not used for them: it misreads quantised attributes, loses steps and
 * cubic splines, has no meshopt decoder, and finds joints by names that need not differ.
 */
final class GltfReader {
    private static final int MAX_PRIMITIVES = 100_000;

    private final GltfFile file;
    private final GltfAccessors accessors;
    private final GltfMaterials materials;
    private final List<JsonNode> sources = new ArrayList<>();
    private final List<Model.Joint> nodes = new ArrayList<>();
    private final Map<Integer, Integer> placeOfNode = new HashMap<>();
    private final Map<List<Object>, Geometry> geometries = new HashMap<>();
    private final Map<Integer, List<Primitive.Bone>> skins = new HashMap<>();
    private final List<Primitive> primitives = new ArrayList<>();

    private GltfReader(GltfFile file) {
        this.file = file;
        accessors = new GltfAccessors(file);
        materials = new GltfMaterials(file);
    }

    static Model read(byte[] content, ModelFormat format, Companions companions) {
        try {
            return new GltfReader(new GltfFile(content, format, companions)).read();
        } catch (JacksonException wrongType) {
            throw new ModelException("its JSON has a value of the wrong kind (" + wrongType.getOriginalMessage() + ")");
        }
    }

    private Model read() {
        JsonNode json = file.json();
        JsonNode scene = json.path("scenes").path(json.path("scene").asInt(0));
        scene.path("nodes").forEach(this::addTree);
        int shown = nodes.size();
        // The rest may be joints. A file with no scene shows them all.
        Set<JsonNode> children = new HashSet<>();
        json.path("nodes").forEach(node -> node.path("children").forEach(children::add));
        IntStream.range(0, json.path("nodes").size())
                .mapToObj(JsonNodeFactory.instance::numberNode)
                .filter(index -> !children.contains(index) && !placeOfNode.containsKey(index.asInt()))
                .toList()
                .forEach(this::addTree);
        IntStream.range(0, scene.isObject() ? shown : nodes.size()).forEach(this::addMesh);
        List<Clip> clips = new ArrayList<>();
        for (JsonNode animation : json.path("animations")) {
            List<Channel> channels = animation
                    .path("channels")
                    .valueStream()
                    .flatMap(it -> channel(animation, it).stream())
                    .toList();
            clips.add(Clip.named(animation.path("name").asString(""), clips.size(), channels));
        }
        return new Model(nodes, primitives, clips, file.companions().warnings());
    }

    private void addTree(JsonNode root) {
        int first = nodes.size();
        addNode(root, -1);
        for (int parent = first; parent < nodes.size(); parent++) {
            for (JsonNode child : sources.get(parent).path("children")) {
                addNode(child, parent);
            }
        }
    }

    private void addNode(JsonNode index, int parent) {
        JsonNode node = file.item("nodes", index);
        if (placeOfNode.put(index.asInt(), nodes.size()) != null) {
            throw new ModelException("its node " + index + " has two parents, or is its own ancestor");
        }
        sources.add(node);
        if (node.has("matrix")) {
            nodes.add(Model.Joint.of(parent, new Matrix4d().set(GltfFile.numbers(node.path("matrix"), new float[16]))));
            return;
        }
        Vector3d translation = new Vector3d(GltfFile.numbers(node.path("translation"), 0, 0, 0));
        Quaterniond rotation = quaternion(GltfFile.numbers(node.path("rotation"), 0, 0, 0, 1), 0);
        Vector3d scale = new Vector3d(GltfFile.numbers(node.path("scale"), 1, 1, 1));
        nodes.add(new Model.Joint(
                parent,
                new Matrix4d().translationRotateScale(translation, rotation, scale),
                translation,
                rotation,
                scale));
    }

    private static Quaterniond quaternion(float[] numbers, int first) {
        return Channel.quaternion(
                IntStream.range(first, first + 4).mapToDouble(i -> numbers[i]).toArray());
    }

    private void addMesh(int place) {
        JsonNode node = sources.get(place);
        if (!node.has("mesh")) {
            return;
        }
        JsonNode mesh = file.item("meshes", node.path("mesh"));
        JsonNode weights = (node.has("weights") ? node : mesh).path("weights");
        String name = node.path("name").asString(mesh.path("name").asString("mesh " + node.path("mesh")));
        for (JsonNode primitive : mesh.path("primitives")) {
            if (!GltfMeshes.hasTriangles(primitive)) {
                file.companions().warn("its points and lines are left out");
                continue;
            }
            boolean isSkinned = node.has("skin") && primitive.path("attributes").has("JOINTS_0");
            Geometry geometry = geometries.computeIfAbsent(
                    List.of(primitive, weights, isSkinned),
                    unused -> GltfMeshes.read(file, accessors, primitive, weights, isSkinned));
            for (List<Primitive.Bone> bones : isSkinned ? List.of(skin(node.path("skin"))) : instances(node, place)) {
                requireCount(primitives.size());
                primitives.add(new Primitive(name, geometry, materials.get(primitive.path("material")), place, bones));
            }
        }
    }

    private static void requireCount(int primitives) {
        if (primitives > MAX_PRIMITIVES) {
            throw new ModelException("it has over " + MAX_PRIMITIVES + " parts");
        }
    }

    private List<List<Primitive.Bone>> instances(JsonNode node, int place) {
        JsonNode given = node.at("/extensions/EXT_mesh_gpu_instancing/attributes");
        float[] translations =
                given.has("TRANSLATION") ? accessors.numbers(given.path("TRANSLATION"), 3) : new float[0];
        float[] rotations = given.has("ROTATION") ? accessors.numbers(given.path("ROTATION"), 4) : new float[0];
        float[] scales = given.has("SCALE") ? accessors.numbers(given.path("SCALE"), 3) : new float[0];
        int count = Math.max(Math.max(1, rotations.length / 4), Math.max(translations.length, scales.length) / 3);
        requireCount(count);
        return IntStream.range(0, count)
                .mapToObj(i -> new Matrix4d()
                        .translationRotateScale(
                                3 * i < translations.length ? Frames.at(translations, i) : new Vector3d(),
                                4 * i < rotations.length ? quaternion(rotations, 4 * i) : new Quaterniond(),
                                3 * i < scales.length ? Frames.at(scales, i) : new Vector3d(1)))
                .map(matrix -> List.of(new Primitive.Bone(place, matrix)))
                .toList();
    }

    private List<Primitive.Bone> skin(JsonNode index) {
        JsonNode skin = file.item("skins", index);
        return skins.computeIfAbsent(index.asInt(), unused -> {
            float[] matrices = skin.has("inverseBindMatrices")
                    ? accessors.numbers(skin.path("inverseBindMatrices"), 16)
                    : new float[0];
            List<Primitive.Bone> bones = new ArrayList<>();
            for (JsonNode joint : skin.path("joints")) {
                Integer place = placeOfNode.get(joint.asInt(-1));
                if (place == null) {
                    throw new ModelException("its skin " + index + " has a joint that is not among its nodes");
                }
                int first = 16 * bones.size();
                bones.add(new Primitive.Bone(
                        place, first < matrices.length ? new Matrix4d().set(matrices, first) : new Matrix4d()));
            }
            return bones;
        });
    }

    private Optional<Channel> channel(JsonNode animation, JsonNode channel) {
        Integer place = placeOfNode.get(channel.at("/target/node").asInt(-1));
        Optional<Channel.Property> property = named(Channel.Property.values(), channel.at("/target/path"));
        if (place == null || property.isEmpty()) {
            file.companions().warn("its animations of anything but nodes and morph targets are left out");
            return Optional.empty();
        }
        JsonNode sampler = GltfFile.item(animation, "samplers", channel.path("sampler"));
        Channel.Interpolation interpolation = named(Channel.Interpolation.values(), sampler.path("interpolation"))
                .orElse(Channel.Interpolation.LINEAR);
        float[] seconds = accessors.numbers(sampler.path("input"), 1);
        float[] values = accessors.numbers(sampler.path("output"));
        int elements = seconds.length * (interpolation == Channel.Interpolation.CUBICSPLINE ? 3 : 1);
        int width = switch (property.get()) {
            case TRANSLATION, SCALE -> 3;
            case ROTATION -> 4;
            case WEIGHTS -> values.length / elements;
        };
        if (values.length != (long) elements * width
                || !IntStream.range(0, seconds.length).allMatch(i -> Float.isFinite(seconds[i]))) {
            throw new ModelException("its animation "
                    + Words.quote(animation.path("name").asString("")) + " has times and values that do not pair up");
        }
        return Optional.of(new Channel(place, property.get(), interpolation, seconds, values));
    }

    static <E extends Enum<E>> Optional<E> named(E[] options, JsonNode name) {
        return Arrays.stream(options)
                .filter(it -> it.name().equalsIgnoreCase(name.asString("")))
                .findFirst();
    }
}
