package io.embercast.server.assets;

/**
 * A stored file.
 *
 * @param name what the file was called when it was last uploaded
 * @param inspectionJson what `embercast inspect` prints for it
 */
public record Asset(String id, String name, String inspectionJson) {}
