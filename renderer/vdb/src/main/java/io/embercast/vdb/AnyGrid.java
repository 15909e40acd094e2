package io.embercast.vdb;

import java.util.Map;

/** What a volume file holds: a {@link Grid} of voxels, or a grid of points. */
public interface AnyGrid {
    String name();

    Transform transform();

    Map<String, MetadataValue> metadata();

    AnyGrid withName(String newName);

    /** The same index space, somewhere else in the world. */
    AnyGrid withTransform(Transform newTransform);

    /** With these entries in place of all others. */
    AnyGrid withMetadata(Map<String, MetadataValue> entries);
}
