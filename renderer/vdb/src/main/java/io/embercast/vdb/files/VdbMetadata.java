package io.embercast.vdb.files;

import io.embercast.vdb.MetadataValue;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** OpenVDB's maps of named, typed values. */
final class VdbMetadata {
    /** An index of the leaves' sizes in one particular file: of no use to anybody once they are read. */
    private static final String DELAYED_LOAD = "file_delayed_load";

    private VdbMetadata() {}

    static Map<String, MetadataValue> read(Input in) {
        int count = in.int32();
        in.require(3L * Integer.BYTES * count);
        Map<String, MetadataValue> metadata = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            String key = in.string();
            String type = in.string();
            int length = in.int32();
            if (key.equals(DELAYED_LOAD)) {
                in.skip(length);
            } else {
                metadata.put(key, new MetadataValue(type, in.bytes(length)));
            }
        }
        return Collections.unmodifiableMap(metadata);
    }

    static void write(Output out, Map<String, MetadataValue> metadata) {
        out.int32(metadata.size());
        metadata.forEach((key, value) -> {
            out.string(key);
            out.string(value.type());
            out.counted(value.bytes());
        });
    }
}
