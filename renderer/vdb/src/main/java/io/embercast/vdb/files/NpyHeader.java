package io.embercast.vdb.files;

import io.embercast.vdb.Half;
import io.embercast.vdb.ValueType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a NumPy {@code .npy} file says about its array.
 *
 * @param kind NumPy's letter: f for float, i and u for integers, b for bool
 * @param shape x, y, z and the number of components
 */
record NpyHeader(char kind, int itemBytes, ByteOrder order, boolean fortranOrder, List<Integer> shape) {
    /** The first six bytes, little-endian. */
    static final long MAGIC = 0x59504d554e93L;

    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(f[248]|[iu][1248]|b1)['\"]");
    private static final Pattern FORTRAN_ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]{0,200})\\)");
    private static final Pattern ROWS_SHAPE = Pattern.compile("(\\d{1,9}),3,?");
    private static final Pattern VOLUME_SHAPE = Pattern.compile("(\\d{1,9}),(\\d{1,9}),(\\d{1,9})(?:,([134]))?,?");

    static NpyHeader read(Input in) {
        return read(in, found -> volumeShape(in, found));
    }

    /** For a list of vectors, whose shape is given as (n, 1, 1, 3). */
    static NpyHeader readRows(Input in) {
        return read(in, found -> {
            Matcher rows = ROWS_SHAPE.matcher(found.replaceAll("[\\sL]", ""));
            if (!rows.matches()) {
                throw in.refusal(
                        "positions have the shape (n, 3), but this array's is " + Input.quote("(" + found + ")"));
            }
            return List.of(Integer.valueOf(rows.group(1)), 1, 1, 3);
        });
    }

    private static NpyHeader read(Input in, Function<String, List<Integer>> shapeOf) {
        if ((in.seek(0).int64() & 0xffffffffffffL) != MAGIC) {
            throw in.refusal("this is not a NumPy file");
        }
        int version = in.seek(6).int8();
        if (version < 1 || version > 3) {
            throw in.refusal("this is NumPy format version " + version + ", and versions 1 to 3 can be read");
        }
        in.skip(1);
        String text = in.text(version == 1 ? in.int16() : in.int32());
        Matcher type = TYPE.matcher(text);
        if (!type.find()) {
            throw in.refusal(
                    "the array must hold floats, integers or bools, but its header is " + Input.quote(text.strip()));
        }
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        String item = type.group(2);
        return new NpyHeader(
                item.charAt(0),
                item.charAt(1) - '0',
                order,
                FORTRAN_ORDER.matcher(text).find(),
                shapeOf.apply(SHAPE.matcher(text)
                        .results()
                        .map(shape -> shape.group(1))
                        .findFirst()
                        .orElse("")));
    }

    private static List<Integer> volumeShape(Input in, String found) {
        // Python 2 wrote an L after long integers.
        Matcher sizes = VOLUME_SHAPE.matcher(found.replaceAll("[\\sL]", ""));
        if (!sizes.matches()) {
            throw in.refusal("a volume's shape is (x, y, z), or (x, y, z, 3) for vectors, but this array's is "
                    + Input.quote("(" + found + ")"));
        }
        return IntStream.rangeClosed(1, 4)
                .mapToObj(group -> Integer.valueOf(Objects.requireNonNullElse(sizes.group(group), "1")))
                .toList();
    }

    ValueType valueType() {
        boolean wide = itemBytes == Long.BYTES || (kind == 'u' && itemBytes == Integer.BYTES);
        if (shape.get(3) == 3) {
            return wide ? ValueType.VEC3_DOUBLE : ValueType.VEC3_FLOAT;
        }
        if (shape.get(3) == 4) {
            return wide ? ValueType.VEC4_DOUBLE : ValueType.VEC4_FLOAT;
        }
        return switch (kind) {
            case 'f' -> wide ? ValueType.DOUBLE : ValueType.FLOAT;
            case 'b' -> ValueType.BOOL;
            default -> wide ? ValueType.INT64 : ValueType.INT32;
        };
    }

    /** The number of items, capped so that an absurd shape cannot overflow a count of bytes. */
    long items() {
        return (long) Math.min(0x1p59, shape.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b));
    }

    double number(ByteBuffer items) {
        if (kind != 'f') {
            return (double) integer(items);
        }
        return switch (itemBytes) {
            case Short.BYTES -> Half.toFloat(items.getShort());
            case Float.BYTES -> items.getFloat();
            default -> items.getDouble();
        };
    }

    /** An unsigned 64-bit number beyond the signed range becomes the greatest in it. */
    long integer(ByteBuffer items) {
        boolean unsigned = kind == 'u';
        return switch (itemBytes) {
            case 1 -> unsigned ? Byte.toUnsignedLong(items.get()) : items.get();
            case Short.BYTES -> unsigned ? Short.toUnsignedLong(items.getShort()) : items.getShort();
            case Integer.BYTES -> unsigned ? Integer.toUnsignedLong(items.getInt()) : items.getInt();
            default -> {
                long number = items.getLong();
                yield unsigned && number < 0 ? Long.MAX_VALUE : number;
            }
        };
    }
}
