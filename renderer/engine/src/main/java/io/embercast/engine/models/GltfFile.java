package io.embercast.engine.models;

import io.embercast.graph.problems.Words;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The JSON of a glTF or GLB file, and the bytes of its buffer views. */
final class GltfFile {
    private static final int GLB_JSON_START = 20;
    private static final Pattern READABLE = Pattern.compile(
            "KHR_(draco_mesh_compression|mesh_quantization|materials_\\w+"
                    + "|texture_(basisu|transform)|lights_punctual)|(KHR|EXT)_meshopt_compression|EXT_mesh_gpu_instancing");

    private final Companions companions;
    private final JsonNode json;
    private final Map<Integer, ByteBuffer> buffers = new HashMap<>();
    private final Map<Integer, ByteBuffer> views = new HashMap<>();

    GltfFile(byte[] content, ModelFormat format, Companions companions) {
        this.companions = companions;
        ByteBuffer text = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        if (format == ModelFormat.GLB) {
            ByteBuffer whole = text;
            requireVersion(
                    String.valueOf(slice(whole, 0, GLB_JSON_START, "its header").getInt(4)));
            text = slice(whole, GLB_JSON_START, whole.getInt(12), "its JSON");
            int next = GLB_JSON_START + text.limit();
            if (next + 8 <= content.length) {
                buffers.put(0, slice(whole, next + 8L, whole.getInt(next), "its binary chunk"));
            }
        }
        try {
            json = JsonMapper.shared().readTree(content, text.arrayOffset(), text.limit());
        } catch (JacksonException e) {
            throw new ModelException("its JSON is damaged or cut short (" + e.getOriginalMessage() + ")");
        }
        requireVersion(json.at("/asset/version").asString("none"));
        for (JsonNode extension : json.path("extensionsRequired")) {
            if (!READABLE.matcher(extension.asString()).matches()) {
                throw new ModelException(
                        "it needs the extension " + Words.quote(extension.asString()) + ", which is not read");
            }
        }
    }

    private static void requireVersion(String version) {
        if (!version.startsWith("2")) {
            throw new ModelException("its version of glTF is " + Words.quote(version) + ", and only 2 is read");
        }
    }

    JsonNode json() {
        return json;
    }

    Companions companions() {
        return companions;
    }

    /** An item of one of the top-level lists. */
    JsonNode item(String list, JsonNode index) {
        return item(json, list, index);
    }

    static JsonNode item(JsonNode owner, String list, JsonNode index) {
        JsonNode item = owner.path(list).path(index.isNumber() ? index.asInt() : -1);
        if (!item.isObject()) {
            throw new ModelException("its list of " + list + " has no item " + index.asString("?"));
        }
        return item;
    }

    ByteBuffer view(JsonNode index) {
        JsonNode view = item("bufferViews", index);
        return views.computeIfAbsent(index.asInt(), number -> {
            String name = "its buffer view " + number;
            JsonNode packed = view.at("/extensions/EXT_meshopt_compression");
            packed = packed.isObject() ? packed : view.at("/extensions/KHR_meshopt_compression");
            JsonNode place = packed.isObject() ? packed : view;
            ByteBuffer bytes = slice(
                    buffer(place.path("buffer")),
                    place.path("byteOffset").asLong(0),
                    place.path("byteLength").asLong(-1),
                    name);
            return packed.isObject() ? Meshopt.decode(bytes, packed, name) : bytes;
        });
    }

    byte[] bytesOfView(JsonNode index) {
        byte[] bytes = new byte[view(index).limit()];
        view(index).get(0, bytes);
        return bytes;
    }

    private ByteBuffer buffer(JsonNode index) {
        String uri = item("buffers", index).path("uri").asString("");
        if (uri.isEmpty()) {
            return buffers.getOrDefault(index.asInt(), ByteBuffer.allocate(0));
        }
        // Under keys of their own, since the binary chunk is only for a first buffer that has no URI.
        return buffers.computeIfAbsent(
                -1 - index.asInt(),
                unused -> ByteBuffer.wrap(inline(uri).orElseGet(() -> companions.required(pathOf(uri)))));
    }

    /** The content of a data URI. */
    static Optional<byte[]> inline(String uri) {
        try {
            return Optional.of(uri)
                    .filter(it -> it.startsWith("data:"))
                    .map(it -> Base64.getMimeDecoder().decode(it.substring(it.indexOf(',') + 1)));
        } catch (IllegalArgumentException e) {
            throw new ModelException("one of its data URIs is not Base64");
        }
    }

    static String pathOf(String uri) {
        try {
            return URLDecoder.decode(uri.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return uri;
        }
    }

    static ByteBuffer slice(ByteBuffer whole, long offset, long length, String name) {
        if (offset < 0 || length < 0 || length > whole.limit() - offset) {
            throw new ModelException("it is damaged or cut short: " + name + " reaches past the end of its data");
        }
        return whole.slice((int) offset, (int) length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The numbers of a JSON array, where it has them. */
    static float[] numbers(JsonNode array, float... usual) {
        float[] numbers = usual.clone();
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = (float) array.path(i).asDouble(usual[i]);
        }
        return numbers;
    }
}
