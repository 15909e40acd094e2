package io.embercast.engine.models;

import io.embercast.engine.models.Geometry.Attribute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the geometry of glTF primitives. */
final class GltfMeshes {
    private static final int TRIANGLES = 4;
    private static final int STRIP = 5;
    private static final int FAN = 6;
    private static final Set<String> NAMES = Set.of(
            "POSITION",
            "NORMAL",
            "TANGENT",
            "TEXCOORD_0",
            "TEXCOORD_1",
            "COLOR_0",
            "JOINTS_0",
            "WEIGHTS_0",
            "JOINTS_1",
            "WEIGHTS_1");

    private final GltfAccessors accessors;
    private final JsonNode primitive;
    private final @Nullable Draco draco;
    private final int vertices;

    private GltfMeshes(GltfFile file, GltfAccessors accessors, JsonNode primitive) {
        this.accessors = accessors;
        this.primitive = primitive;
        draco = primitive.at("/extensions/KHR_draco_mesh_compression").isObject()
                ? Draco.decode(primitive, NAMES, file, accessors)
                : null;
        vertices = file.item("accessors", primitive.at("/attributes/POSITION"))
                .path("count")
                .asInt(0);
        Model.requireSize(vertices, 0);
    }

    static boolean hasTriangles(JsonNode primitive) {
        int mode = primitive.path("mode").asInt(TRIANGLES);
        return mode >= TRIANGLES && mode <= FAN && primitive.path("attributes").has("POSITION");
    }

    static Geometry read(
            GltfFile file, GltfAccessors accessors, JsonNode primitive, JsonNode restWeights, boolean isSkinned) {
        return new GltfMeshes(file, accessors, primitive).geometry(restWeights, isSkinned);
    }

    private Geometry geometry(JsonNode restWeights, boolean isSkinned) {
        Map<Attribute, float[]> attributes = new EnumMap<>(Attribute.class);
        attributes.put(Attribute.POSITION, attribute("POSITION", 3));
        attributes.put(Attribute.NORMAL, attribute("NORMAL", 3));
        attributes.put(Attribute.TANGENT, attribute("TANGENT", 4));
        attributes.put(Attribute.UV, flipped(attribute("TEXCOORD_0", 2)));
        attributes.put(Attribute.UV1, flipped(attribute("TEXCOORD_1", 2)));
        JsonNode color = primitive.at("/attributes/COLOR_0");
        attributes.put(
                Attribute.COLOR,
                color.isNumber() && accessors.width(color) == 3
                        ? joined(attribute("COLOR_0", 3), ones())
                        : attribute("COLOR_0", 4));
        if (isSkinned) {
            float[] joints = joined(attribute("JOINTS_0", 4), attribute("JOINTS_1", 4));
            float[] weights = joined(attribute("WEIGHTS_0", 4), attribute("WEIGHTS_1", 4));
            if (joints.length != weights.length) {
                throw new ModelException("one of its meshes has joints and weights that do not pair up");
            }
            attributes.put(Attribute.JOINTS, joints);
            attributes.put(Attribute.WEIGHTS, weights);
        }
        List<Geometry.Morph> morphs = new ArrayList<>();
        for (JsonNode target : primitive.path("targets")) {
            Map<Attribute, float[]> offsets = new EnumMap<>(Attribute.class);
            Stream.of(Attribute.POSITION, Attribute.NORMAL, Attribute.TANGENT)
                    .filter(it -> target.has(it.name()))
                    .forEach(it ->
                            offsets.put(it, counted(accessors.numbers(target.path(it.name()), 3), 3, it.name())));
            morphs.add(new Geometry.Morph(
                    offsets, (float) restWeights.path(morphs.size()).asDouble(0)));
        }
        return new Geometry(attributes, draco == null ? triangles() : draco.indices(), morphs);
    }

    private float[] ones() {
        float[] ones = new float[vertices];
        Arrays.fill(ones, 1);
        return ones;
    }

    private float[] attribute(String name, int width) {
        JsonNode index = primitive.path("attributes").path(name);
        if (index.isMissingNode()) {
            return new float[0];
        }
        float[] decoded = draco == null ? null : draco.attributes().get(name);
        return counted(decoded == null ? accessors.numbers(index, width) : decoded, width, name);
    }

    private float[] counted(float[] values, int width, String name) {
        if (values.length != width * vertices) {
            throw new ModelException(
                    "one of its meshes has " + vertices + " vertices, but " + values.length / width + " of " + name);
        }
        return values;
    }

    /** glTF has 0,0 at the top left. */
    private static float[] flipped(float[] uv) {
        float[] flipped = uv.clone();
        for (int i = 1; i < uv.length; i += 2) {
            flipped[i] = 1 - uv[i];
        }
        return flipped;
    }

    /** For each vertex, its numbers of one attribute and then those of another. */
    private float[] joined(float[] first, float[] second) {
        int left = first.length / vertices;
        int right = second.length / vertices;
        float[] both = new float[first.length + second.length];
        for (int i = 0; i < vertices; i++) {
            System.arraycopy(first, i * left, both, i * (left + right), left);
            System.arraycopy(second, i * right, both, i * (left + right) + left, right);
        }
        return both;
    }

    private int[] triangles() {
        float[] listed = primitive.has("indices") ? accessors.numbers(primitive.path("indices"), 1) : null;
        int count = listed == null ? vertices : listed.length;
        int mode = primitive.path("mode").asInt(TRIANGLES);
        int triangles = mode == TRIANGLES ? count / 3 : Math.max(0, count - 2);
        Model.requireSize(0, triangles);
        int[] indices = new int[3 * triangles];
        Arrays.setAll(indices, i -> {
            int triangle = i / 3;
            int corner = i % 3;
            int place = switch (mode) {
                case STRIP -> triangle + (triangle % 2 == 0 || corner == 0 ? corner : 3 - corner);
                case FAN -> corner == 2 ? 0 : triangle + 1 + corner;
                default -> i;
            };
            return listed == null ? place : (int) listed[place];
        });
        return indices;
    }
}
