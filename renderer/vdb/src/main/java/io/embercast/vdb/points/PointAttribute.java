package io.embercast.vdb.points;

import io.embercast.vdb.ToolException;
import io.embercast.vdb.Vec3;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/** A value for each point, or as many as its stride, in their packed form. It does not change. */
public final class PointAttribute {
    /** Gives the values of an attribute. */
    public interface Values {
        /** Puts the components of a point's value into the target. {@code element} runs below the stride. */
        void get(int point, int element, double[] target);
    }

    private final AttributeType type;
    private final int stride;
    private final ByteBuffer data;

    /** From packed, little-endian bytes, which are used and not copied. */
    public PointAttribute(AttributeType type, int stride, byte[] packed) {
        if (stride < 1 || packed.length % ((long) stride * type.bytes()) != 0) {
            throw new IllegalArgumentException(packed.length + " bytes are no " + type + " with a stride of " + stride);
        }
        this.type = type;
        this.stride = stride;
        data = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Asks for the points' values in order. */
    public static PointAttribute of(AttributeType type, int stride, int points, Values values) {
        ToolException.requireBetween("stride", stride, 1, 1 << 16);
        long bytes = (long) points * stride * type.bytes();
        if (bytes > Integer.MAX_VALUE - 16) {
            throw new ToolException("an attribute holds at most 2,047 MB, and this would take " + (bytes >> 20));
        }
        PointAttribute attribute = new PointAttribute(type, stride, new byte[(int) bytes]);
        double[] value = new double[type.components()];
        for (int i = 0; i < points * stride; i++) {
            values.get(i / stride, i % stride, value);
            type.set(attribute.data, i * type.bytes(), value);
        }
        return attribute;
    }

    /** From the components of one value after another. */
    public static PointAttribute of(AttributeType type, double... numbers) {
        return of(
                type,
                1,
                numbers.length / type.components(),
                (point, element, target) -> System.arraycopy(numbers, point * target.length, target, 0, target.length));
    }

    public AttributeType type() {
        return type;
    }

    public int stride() {
        return stride;
    }

    /** The numbers of one point: the stride times the components. */
    public int width() {
        return stride * type.components();
    }

    public int bytesPerPoint() {
        return stride * type.bytes();
    }

    public int points() {
        return data.capacity() / bytesPerPoint();
    }

    /** One of a point's numbers, counted through the components of each element. */
    public double get(int point, int number) {
        int element = Objects.checkIndex(number, width()) / type.components();
        return type.get(data, (point * stride + element) * type.bytes(), number % type.components());
    }

    /** The first three numbers. Where there are fewer, the last is repeated. */
    public Vec3 vector(int point) {
        return new Vec3(get(point, 0), get(point, Math.min(1, width() - 1)), get(point, Math.min(2, width() - 1)));
    }

    /** The packed values of some points, to be read. */
    public ByteBuffer packed(int from, int to) {
        return data.slice(from * bytesPerPoint(), (to - from) * bytesPerPoint()).asReadOnlyBuffer();
    }

    /** The same values under another codec. */
    public PointAttribute withCodec(Codec codec) {
        return of(
                AttributeType.of(type.valueType(), codec),
                stride,
                points(),
                (point, element, target) -> Arrays.setAll(target, i -> get(point, element * target.length + i)));
    }

    PointAttribute gathered(int[] points) {
        int size = bytesPerPoint();
        byte[] some = new byte[points.length * size];
        for (int i = 0; i < points.length; i++) {
            System.arraycopy(data.array(), points[i] * size, some, i * size, size);
        }
        return new PointAttribute(type, stride, some);
    }
}
