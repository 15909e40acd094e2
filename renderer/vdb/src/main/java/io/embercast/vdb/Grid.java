package io.embercast.vdb;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A tree with a name and a place in the world. Grids may share one tree. */
public record Grid(
        String name, Tree tree, Transform transform, GridClass gridClass, Map<String, MetadataValue> metadata) {
    public Grid {
        metadata = Collections.unmodifiableMap(new TreeMap<>(metadata));
    }

    public Grid(String name, Tree tree, Transform transform, GridClass gridClass) {
        this(name, tree, transform, gridClass, Map.of());
    }

    public ValueType valueType() {
        return tree.valueType();
    }

    public Value background() {
        return tree.background();
    }

    public Grid withName(String newName) {
        return new Grid(newName, tree, transform, gridClass, metadata);
    }

    public Grid withTransform(Transform newTransform) {
        return new Grid(name, tree, newTransform, gridClass, metadata);
    }

    public Grid withMetadata(String key, MetadataValue value) {
        Map<String, MetadataValue> changed = new TreeMap<>(metadata);
        changed.put(key, value);
        return new Grid(name, tree, transform, gridClass, changed);
    }

    /** Visits every active value to count, bound and measure them. */
    public GridSummary summary() {
        return GridSummary.of(this);
    }
}
