package io.embercast.vdb.points;

import io.embercast.vdb.ToolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an attribute holds, and how that is packed. */
public final class AttributeType {
    private static final Pattern COMPOUND = Pattern.compile("(vec[234]|mat[34]|quat)([isd])");

    public static final AttributeType FLOAT = of("float", Codec.NONE);
    public static final AttributeType VEC3 = of("vec3s", Codec.NONE);

    private final String valueType;
    private final Codec codec;
    private final int components;
    private final Cell cell;

    private AttributeType(String valueType, Codec codec, int components, Cell cell) {
        this.valueType = valueType;
        this.codec = codec;
        this.components = components;
        this.cell = cell;
    }

    /** From OpenVDB's name for a type, such as {@code float}, {@code int32}, {@code vec3s} or {@code quats}. */
    public static AttributeType of(String valueType, Codec codec) {
        return find(valueType, codec)
                .orElseThrow(() -> new ToolException(
                        "there is no attribute of type \"" + valueType + "\" with the codec " + codec.label()));
    }

    public static Optional<AttributeType> find(String valueType, Codec codec) {
        Matcher compound = COMPOUND.matcher(valueType);
        int components = compound.matches() ? componentsOf(compound.group(1)) : 1;
        String scalar = compound.matches()
                ? Map.of("i", "int32", "s", "float", "d", "double").get(compound.group(2))
                : valueType.equals("bool") ? "uint8" : valueType;
        return Arrays.stream(Cell.values())
                .filter(plain -> plain.name().toLowerCase(Locale.ROOT).equals(scalar))
                .findFirst()
                .map(plain -> packed(plain, codec, components))
                .map(cell -> new AttributeType(valueType, codec, components, cell));
    }

    private static int componentsOf(String shape) {
        int side = shape.equals("quat") ? 4 : shape.charAt(3) - '0';
        return shape.startsWith("mat") ? side * side : side;
    }

    private static @Nullable Cell packed(Cell plain, Codec codec, int components) {
        boolean isReal = plain == Cell.FLOAT || plain == Cell.DOUBLE;
        return switch (codec) {
            case NONE -> plain;
            case TRUNCATED -> plain == Cell.FLOAT ? Cell.HALF : plain == Cell.INT32 ? Cell.INT16 : null;
            case POSITION_8, UNIT_8 -> isReal ? Cell.UINT8 : null;
            case POSITION_16, UNIT_16 -> isReal ? Cell.UINT16 : null;
            case UNIT_VECTOR -> isReal && components == 3 ? Cell.UINT16 : null;
            case STRING -> plain == Cell.UINT32 ? plain : null;
            case GROUP -> plain == Cell.UINT8 ? plain : null;
        };
    }

    public String valueType() {
        return valueType;
    }

    public Codec codec() {
        return codec;
    }

    public int components() {
        return components;
    }

    /** The size of one packed value. */
    public int bytes() {
        return codec == Codec.UNIT_VECTOR ? cell.bytes : cell.bytes * components;
    }

    double get(ByteBuffer data, int at, int component) {
        if (codec == Codec.UNIT_VECTOR) {
            return Directions.unpack((int) cell.get(data, at), component);
        }
        double stored = cell.get(data, at + component * cell.bytes);
        return switch (codec) {
            case POSITION_8, POSITION_16 -> (float) (stored / steps() - 0.5);
            case UNIT_8, UNIT_16 -> (float) (stored / steps());
            default -> stored;
        };
    }

    void set(ByteBuffer data, int at, double[] value) {
        if (codec == Codec.UNIT_VECTOR) {
            cell.set(data, at, Directions.pack(value));
            return;
        }
        for (int i = 0; i < components; i++) {
            // Fixed point rounds down, as OpenVDB's does.
            cell.set(
                    data,
                    at + i * cell.bytes,
                    switch (codec) {
                        case POSITION_8, POSITION_16 -> Math.floor((float) (value[i] + 0.5) * steps());
                        case UNIT_8, UNIT_16 -> Math.floor((float) value[i] * steps());
                        default -> valueType.equals("bool") && value[i] != 0 ? 1 : value[i];
                    });
        }
    }

    private float steps() {
        return (1 << (Byte.SIZE * cell.bytes)) - 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AttributeType type && valueType.equals(type.valueType) && codec == type.codec;
    }

    @Override
    public int hashCode() {
        return Objects.hash(valueType, codec);
    }

    @Override
    public String toString() {
        return valueType + " " + codec.label();
    }
}
