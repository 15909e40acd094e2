package io.embercast.engine.models;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Reads the accessors of a glTF file: of any component type, strided or sparse. */
final class GltfAccessors {
    private static final Map<String, Integer> WIDTHS = Map.of("SCALAR", 1, "VEC2", 2, "VEC3", 3, "VEC4", 4, "MAT4", 16);
    private static final int BYTE = 5120;
    private static final int UNSIGNED_BYTE = 5121;
    private static final int SHORT = 5122;
    private static final int UNSIGNED_SHORT = 5123;
    private static final int UNSIGNED_INT = 5125;
    private static final int FLOAT = 5126;
    private static final long MAX_NUMBERS = 1 << 28;

    private final GltfFile file;
    private final Map<Integer, float[]> read = new HashMap<>();
    private long numbersRead;

    GltfAccessors(GltfFile file) {
        this.file = file;
    }

    int width(JsonNode index) {
        return WIDTHS.getOrDefault(file.item("accessors", index).path("type").asString(""), 0);
    }

    /** Its numbers, which must not be changed. A float holds the index of any vertex that a model may have. */
    float[] numbers(JsonNode index) {
        JsonNode accessor = file.item("accessors", index);
        return read.computeIfAbsent(index.asInt(), number -> decode(accessor, width(index), "its accessor " + number));
    }

    float[] numbers(JsonNode index, int width) {
        if (width(index) != width) {
            throw new ModelException("its accessor " + index + " should have " + width + " numbers in each element");
        }
        return numbers(index);
    }

    private float[] decode(JsonNode accessor, int width, String name) {
        long count = accessor.path("count").asLong(0);
        if (count < 1 || width == 0 || count > (MAX_NUMBERS - numbersRead) / width) {
            throw new ModelException(name + " has an unknown type, no elements or too many");
        }
        numbersRead += count * width;
        float[] numbers = accessor.has("bufferView")
                ? elements(accessor, accessor, (int) count, width, name)
                : new float[(int) count * width];
        JsonNode sparse = accessor.path("sparse");
        if (sparse.isObject()) {
            int changes = sparse.path("count").asInt(0);
            float[] places = elements(sparse.path("indices"), sparse.path("indices"), changes, 1, name);
            float[] values = elements(sparse.path("values"), accessor, changes, width, name);
            for (int i = 0; i < changes; i++) {
                if (!(places[i] >= 0 && places[i] < count)) {
                    throw new ModelException(name + " replaces an element that it does not have");
                }
                System.arraycopy(values, i * width, numbers, width * (int) places[i], width);
            }
        }
        return numbers;
    }

    /** The number that stands for 1 in a normalised accessor. */
    static float largestOf(int componentType) {
        return switch (componentType) {
            case BYTE -> 127;
            case UNSIGNED_BYTE -> 255;
            case SHORT -> 32767;
            case UNSIGNED_SHORT -> 65535;
            default -> 1;
        };
    }

    private float[] elements(JsonNode place, JsonNode format, int count, int width, String name) {
        int type = format.path("componentType").asInt(0);
        int size = switch (type) {
            case BYTE, UNSIGNED_BYTE -> 1;
            case SHORT, UNSIGNED_SHORT -> 2;
            case UNSIGNED_INT, FLOAT -> 4;
            default -> throw new ModelException(name + " has the unknown component type " + type);
        };
        int stride = Math.max(
                size * width,
                file.item("bufferViews", place.path("bufferView"))
                        .path("byteStride")
                        .asInt(0));
        ByteBuffer bytes = GltfFile.slice(
                file.view(place.path("bufferView")),
                place.path("byteOffset").asLong(0),
                count < 1 ? -1 : (count - 1L) * stride + (long) size * width,
                name);
        boolean isNormalized = format.path("normalized").asBoolean(false) && size < 4;
        float largest = largestOf(type);
        float[] numbers = new float[count * width];
        for (int i = 0; i < numbers.length; i++) {
            int at = i / width * stride + i % width * size;
            float number = switch (type) {
                case BYTE -> bytes.get(at);
                case UNSIGNED_BYTE -> bytes.get(at) & 0xff;
                case SHORT -> bytes.getShort(at);
                case UNSIGNED_SHORT -> bytes.getShort(at) & 0xffff;
                case UNSIGNED_INT -> (float) Integer.toUnsignedLong(bytes.getInt(at));
                default -> bytes.getFloat(at);
            };
            numbers[i] = isNormalized ? Math.max(number / largest, -1) : number;
        }
        return numbers;
    }
}
