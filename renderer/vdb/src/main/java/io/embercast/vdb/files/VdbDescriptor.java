package io.embercast.vdb.files;

import io.embercast.vdb.ValueType;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The record before each grid of an OpenVDB file.
 *
 * @param key the grid's name, with a separator and a number after it where names repeat
 * @param parentKey the key of the grid whose tree this one shares, or empty
 * @param end the offset of the next descriptor; 0 in a stream
 */
record VdbDescriptor(String key, String treeType, String parentKey, long end) {
    static final char KEY_SEPARATOR = 0x1e;
    static final String HALF_SUFFIX = "_HalfFloat";
    private static final Pattern TREE_TYPE = Pattern.compile("Tree_(\\w+)_5_4_3(_HalfFloat)?");

    static VdbDescriptor read(Input in) {
        String key = in.string();
        String treeType = in.string();
        String parentKey = in.string();
        // The offsets of the grid and of its leaves: both follow from reading on.
        in.skip(2L * Long.BYTES);
        return new VdbDescriptor(key, treeType, parentKey, in.int64());
    }

    String name() {
        int separator = key.indexOf(KEY_SEPARATOR);
        return separator < 0 ? key : key.substring(0, separator);
    }

    /** The value type's name, or the whole tree type where the layout is not the usual one. */
    String valueType() {
        Matcher matcher = TREE_TYPE.matcher(treeType);
        return matcher.matches() ? matcher.group(1) : treeType;
    }

    boolean holdsPoints() {
        return valueType().matches("pt(data)?idx(32|64)");
    }

    /** A point grid's tree holds indices, which are enough for its topology. */
    Optional<VdbEncoding> encoding(int flags) {
        String label = holdsPoints() ? valueType().replaceFirst("pt(data)?idx", "int") : valueType();
        return ValueType.withLabel(label).map(type -> new VdbEncoding(type, flags, treeType.endsWith(HALF_SUFFIX)));
    }
}
