package io.embercast.vdb;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A tree with a name and a place in the world. Grids may share one tree. */
public record Grid(
        String name, Tree tree, Transform transform, GridClass gridClass, Map<String, MetadataValue> metadata)
        implements AnyGrid {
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

    @Override
    public Grid withName(String newName) {
        return new Grid(newName, tree, transform, gridClass, metadata);
    }

    @Override
    public Grid withTransform(Transform newTransform) {
        return new Grid(name, tree, newTransform, gridClass, metadata);
    }

    public Grid withMetadata(String key, MetadataValue value) {
        Map<String, MetadataValue> changed = new TreeMap<>(metadata);
        changed.put(key, value);
        return new Grid(name, tree, transform, gridClass, changed);
    }

    @Override
    public Grid withMetadata(Map<String, MetadataValue> entries) {
        return new Grid(name, tree, transform, gridClass, entries);
    }

    public Grid withTree(Tree newTree) {
        return new Grid(name, newTree, transform, gridClass, metadata);
    }

    public Grid withClass(GridClass newClass) {
        return new Grid(name, tree, transform, newClass, metadata);
    }

    /** Whether it says that it is one, and holds single real numbers. */
    public boolean isLevelSet() {
        return gridClass == GridClass.LEVEL_SET
                && valueType().isFloatingPoint()
                && valueType().components() == 1;
    }

    /** Visits every active value to count, bound and measure them. */
    public GridSummary summary() {
        return GridSummary.of(this);
    }
}
