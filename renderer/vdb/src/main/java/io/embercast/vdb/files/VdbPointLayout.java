package io.embercast.vdb.files;

import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.points.AttributeType;
import io.embercast.vdb.points.Codec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * What a point grid's leaves hold, in the file's order. Groups are bits of attributes there.
 *
 * @param groups each group's bit, counted through the group attributes
 */
record VdbPointLayout(
        List<String> names, List<AttributeType> types, Map<String, Long> groups, Map<String, MetadataValue> metadata) {
    /** In the byte before a layout: all further leaves have the same. */
    static final int SHARED = 1;

    // An array's flags, and then those of how it is saved.
    static final int HIDDEN = 2;
    static final int CONSTANT_STRIDE = 8;
    static final int STRIDED = 1;
    static final int UNIFORM = 2;
    static final int PAGED = 8;

    /** An array's length in bytes counts its flags and its size too. */
    static final int ARRAY_HEADER_BYTES = 6;

    /** In place of the length of a leaf's compressed offsets. */
    static final int RAW_OFFSETS = 0xffff;

    /** The leaves are passed over this many times, and twice more for each attribute. */
    static final int FIXED_PASSES = 4;

    static VdbPointLayout read(Input in) {
        int count = countOf(in);
        List<String[]> labels = new ArrayList<>();
        while (labels.size() < count) {
            labels.add(new String[] {in.string(), in.string()});
        }
        String[] names = new String[count];
        for (int i = 0; i < count; i++) {
            String name = in.string();
            long place = in.int64();
            if (place < 0 || place >= count || names[(int) place] != null) {
                throw in.error(
                        "the attribute " + Input.quote(name) + " cannot be number " + place + ": the file is damaged");
            }
            names[(int) place] = name;
        }
        List<AttributeType> types = IntStream.range(0, count)
                .mapToObj(i -> typeOf(in, names[i], labels.get(i)[0], labels.get(i)[1]))
                .toList();
        Map<String, Long> groups = new TreeMap<>();
        for (int left = countOf(in); left > 0; left--) {
            groups.put(in.string(), in.int64());
        }
        return new VdbPointLayout(List.of(names), types, groups, VdbMetadata.read(in));
    }

    private static int countOf(Input in) {
        long count = in.int64();
        if (count < 0 || count > Short.MAX_VALUE) {
            throw in.error("points cannot have " + count + " attributes or groups: the file is damaged");
        }
        return (int) count;
    }

    private static AttributeType typeOf(Input in, String name, String valueType, String codec) {
        return Codec.withLabel(codec)
                .flatMap(known -> AttributeType.find(valueType, known))
                .orElseThrow(
                        () -> in.refusal("the attribute " + Input.quote(name) + " is of type " + Input.quote(valueType)
                                + " with the codec " + Input.quote(codec) + ", which is not supported"));
    }

    void write(Output out) {
        out.int64(types.size());
        for (AttributeType type : types) {
            out.string(type.valueType());
            out.string(type.codec().label());
        }
        for (String name : new TreeSet<>(names)) {
            out.string(name);
            out.int64(names.indexOf(name));
        }
        out.int64(groups.size());
        groups.forEach((name, bit) -> {
            out.string(name);
            out.int64(bit);
        });
        VdbMetadata.write(out, metadata);
    }
}
