package io.embercast.engine.models;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lwjgl.assimp.AIMesh;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A primitive that Draco has compressed. The decoder is inside Assimp, with no entry of its own, so it is handed a glTF
 * file of this primitive alone. There every attribute poses as a colour, which Assimp passes through untouched.
 *
 * @param attributes by their names in glTF
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
record Draco(Map<String, float[]> attributes, int[] indices) {
    private static final int MAX_COLORS = 8;
    private static final String WRAPPER = """
            {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
             "extensionsUsed": ["KHR_draco_mesh_compression"], "extensionsRequired": ["KHR_draco_mesh_compression"],
             "buffers": [{"uri": "packed", "byteLength": %1$d}, {"uri": "numbers", "byteLength": %2$d}],
             "bufferViews": [{"buffer": 0, "byteLength": %1$d}, {"buffer": 1, "byteLength": %2$d}],
             "accessors": [{"componentType": 5125, "type": "SCALAR", "count": %3$d},
                           {"componentType": 5126, "type": "VEC2", "count": %4$d, "bufferView": 1}],
             "meshes": [{"primitives": [{"indices": 0, "attributes": {"TEXCOORD_0": 1},
                 "extensions": {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {}}}}]}]}
            """;

    static Draco decode(JsonNode primitive, Set<String> wanted, GltfFile file, GltfAccessors accessors) {
        JsonNode extension = primitive.at("/extensions/KHR_draco_mesh_compression");
        byte[] packed = file.bytesOfView(extension.path("bufferView"));
        int vertices = file.item("accessors", primitive.at("/attributes/POSITION"))
                .path("count")
                .asInt(0);
        int corners =
                file.item("accessors", primitive.path("indices")).path("count").asInt(0);
        Model.requireSize(Integer.toUnsignedLong(vertices), Integer.toUnsignedLong(corners) / 3);
        // Assimp reorders vertices, and morph targets count on Draco's order. So each vertex carries its number.
        ByteBuffer numbers = ByteBuffer.allocate(8 * vertices).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, vertices).forEach(i -> numbers.putFloat(8 * i, i));

        JsonNode wrapper =
                JsonMapper.shared().readTree(WRAPPER.formatted(packed.length, 8 * vertices, corners, vertices));
        List<String> colors = extension.path("attributes").propertyNames().stream()
                .filter(name -> wanted.contains(name) && !name.equals("POSITION"))
                .limit(MAX_COLORS)
                .toList();
        Map<String, Integer> widths = new HashMap<>();
        for (String name : Stream.concat(Stream.of("POSITION"), colors.stream()).toList()) {
            String alias = name.equals("POSITION") ? name : "COLOR_" + colors.indexOf(name);
            JsonNode index = primitive.path("attributes").path(name);
            widths.put(name, Math.min(4, accessors.width(index)));
            wrapper.withObject("/meshes/0/primitives/0/attributes")
                    .put(alias, wrapper.path("accessors").size());
            wrapper.withObject("/meshes/0/primitives/0/extensions/KHR_draco_mesh_compression/attributes")
                    .put(alias, extension.path("attributes").path(name).asInt(-1));
            wrapper.withArray("/accessors")
                    .addObject()
                    .put("componentType", 5126)
                    .put("count", vertices)
                    .set("type", file.item("accessors", index).path("type"));
        }
        Map<String, byte[]> files = Map.of(
                "draco.gltf",
                wrapper.toString().getBytes(StandardCharsets.UTF_8),
                "packed",
                packed,
                "numbers",
                numbers.array());
        return AssimpFiles.load(
                "draco.gltf", 0, name -> Optional.ofNullable(files.get(ModelFiles.lastPart(name))), scene -> {
                    AIMesh mesh =
                            AssimpFiles.each(scene.mMeshes(), AIMesh::create).get(0);
                    float[] order = AssimpFiles.floats(mesh.mTextureCoords(0), 1);
                    Map<String, float[]> attributes = new HashMap<>();
                    widths.forEach((name, width) -> {
                        float[] found = name.equals("POSITION")
                                ? AssimpFiles.floats(mesh.mVertices(), 3)
                                : AssimpFiles.floats(mesh.mColors(colors.indexOf(name)), width);
                        float[] values = new float[width * vertices];
                        for (int i = 0; i < order.length; i++) {
                            System.arraycopy(found, width * i, values, width * (int) order[i], width);
                        }
                        attributes.put(
                                name,
                                normalized(
                                        values,
                                        name,
                                        file.item(
                                                "accessors",
                                                primitive.path("attributes").path(name))));
                    });
                    return new Draco(
                            attributes,
                            Arrays.stream(AssimpFiles.triangles(mesh))
                                    .map(i -> (int) order[i])
                                    .toArray());
                });
    }

    /** Draco scales whole numbers itself only if its own copy of the flag is set, which encoders often leave out. */
    private static float[] normalized(float[] values, String name, JsonNode accessor) {
        boolean isScaled = IntStream.range(0, values.length).allMatch(i -> Math.abs(values[i]) <= 1);
        if (isScaled
                || name.startsWith("JOINTS")
                || !accessor.path("normalized").asBoolean(false)) {
            return values;
        }
        return Frames.plus(
                new float[values.length],
                values,
                1 / GltfAccessors.largestOf(accessor.path("componentType").asInt(0)));
    }
}
