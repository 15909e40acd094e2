package io.embercast.vdb;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A typed entry of a file's or a grid's metadata. One of an unknown type is carried along unchanged. */
public final class MetadataValue {
    private static final Pattern COMPOUND = Pattern.compile("(vec|mat)([234])([isd])");

    private final String type;
    private final byte[] bytes;

    /** From OpenVDB's name for the type, such as {@code vec3i} or {@code mat4d}, and little-endian bytes. */
    public MetadataValue(String type, byte[] bytes) {
        this.type = type;
        this.bytes = bytes.clone();
    }

    public static MetadataValue of(String text) {
        return new MetadataValue("string", text.getBytes(StandardCharsets.UTF_8));
    }

    public static MetadataValue of(Value value) {
        byte[] bytes = new byte[value.type().bytes()];
        value.copyTo(bytes, 0, 1);
        return new MetadataValue(value.type().label(), bytes);
    }

    public String type() {
        return type;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    /** A String, Boolean, Long, Float or Double, or a list of numbers. An unknown type gives its description. */
    public Object decoded() {
        if (type.equals("string")) {
            return new String(bytes, StandardCharsets.UTF_8);
        }
        Matcher compound = COMPOUND.matcher(type);
        if (compound.matches()) {
            Scalar scalar = switch (compound.group(3)) {
                case "i" -> Scalar.INT32;
                case "s" -> Scalar.FLOAT;
                default -> Scalar.DOUBLE;
            };
            return IntStream.range(0, bytes.length / scalar.bytes)
                    .mapToObj(index -> element(scalar, index))
                    .toList();
        }
        return ValueType.withLabel(type)
                .filter(known -> known.bytes() == bytes.length)
                .map(known -> element(known.scalar, 0))
                .orElse(bytes.length + " bytes of " + type);
    }

    private Object element(Scalar scalar, int index) {
        return switch (scalar) {
            case FLAG -> Boolean.valueOf(bytes[index] != 0);
            case INT32, INT64 -> Long.valueOf(scalar.getLong(bytes, index));
            case HALF, FLOAT -> Float.valueOf((float) scalar.get(bytes, index));
            case DOUBLE -> Double.valueOf(scalar.get(bytes, index));
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MetadataValue value && type.equals(value.type) && Arrays.equals(bytes, value.bytes);
    }

    @Override
    public int hashCode() {
        return 31 * type.hashCode() + Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return decoded().toString();
    }
}
