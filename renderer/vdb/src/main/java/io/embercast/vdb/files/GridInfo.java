package io.embercast.vdb.files;

import io.embercast.vdb.GridClass;
import io.embercast.vdb.MetadataValue;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a file tells about a grid before its voxels are loaded.
 *
 * @param name unique in the file: the second grid called {@code density} is {@code density[1]}
 * @param valueType OpenVDB's name for the type, such as {@code float} or {@code vec3s}
 * @param problem why the grid cannot be loaded, where that is already known
 */
public record GridInfo(
        String name,
        String valueType,
        GridClass gridClass,
        Map<String, MetadataValue> metadata,
        Optional<String> problem) {
    static final String POINTS = "ptdataidx32";

    public GridInfo {
        metadata = Collections.unmodifiableMap(new TreeMap<>(metadata));
    }

    public boolean isReadable() {
        return problem.isEmpty();
    }

    /** Whether it is for {@link VolumeFile#readPoints}. */
    public boolean holdsPoints() {
        return valueType.equals(POINTS);
    }
}
