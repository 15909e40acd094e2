package io.embercast.engine.models;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** Writes glTF files for tests. JSON has single quotes. */
final class Gltf {
    static final float[] TRIANGLE = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    static final String ONE_MESH =
            "'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}]";

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final List<String> views = new ArrayList<>();
    private final List<String> accessors = new ArrayList<>();

    /** Adds a buffer view. In its further fields, %s stands for its place in the buffer. */
    Gltf view(byte[] content, String fields) {
        String place = "'buffer': 0, 'byteOffset': " + bytes.size() + ", 'byteLength': " + content.length;
        views.add("{" + fields.replace("%s", place) + "}");
        bytes.writeBytes(Arrays.copyOf(content, (content.length + 3) & ~3));
        return this;
    }

    Gltf accessor(String fields) {
        accessors.add("{" + fields + "}");
        return this;
    }

    /** Adds a view and an accessor of it. */
    Gltf floats(String type, float... numbers) {
        int count = numbers.length / (type.equals("SCALAR") ? 1 : type.equals("MAT4") ? 16 : type.charAt(3) - '0');
        accessor("'bufferView': %d, 'componentType': 5126, 'type': '%s', 'count': %d"
                .formatted(views.size(), type, count));
        return view(bytesOf(numbers), "%s");
    }

    static byte[] bytesOf(float... numbers) {
        ByteBuffer buffer = ByteBuffer.allocate(4 * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asFloatBuffer().put(numbers);
        return buffer.array();
    }

    byte[] buffer() {
        return bytes.toByteArray();
    }

    /** Its scene is node 0. */
    String text(String uri, String fields) {
        return ("{'asset': {'version': '2.0'}, 'scene': 0, 'scenes': [{'nodes': [0]}], 'bufferViews': %s, 'accessors': %s,"
                        + " 'buffers': [{'uri': '%s', 'byteLength': %d}], %s}")
                .formatted(views, accessors, uri, bytes.size(), fields)
                .replace('\'', '"');
    }

    Path write(Path folder, String fields) throws IOException {
        String uri =
                "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(buffer());
        return Files.writeString(folder.resolve("model.gltf"), text(uri, fields));
    }

    Model read(Path folder, String fields) throws IOException {
        return ModelReader.read(write(folder, fields)).orElseThrow();
    }
}
