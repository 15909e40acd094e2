package io.embercast.vdb.files;

import io.embercast.vdb.MetadataValue;
import java.util.List;
import java.util.Map;

/** A file's own metadata, and its grids in order. */
record Contents(Map<String, MetadataValue> metadata, List<StoredGrid> grids) {}
