package io.embercast.vdb;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * Figures about the active values of a tree, of a node, or of one level. A tile counts for all its voxels.
 *
 * @param nodes how many nodes were visited
 * @param activeTiles how many active tiles they hold
 * @param bounds the box around the active voxels; empty when there are none
 * @param min the least active value, by component, leaving out NaN
 * @param max the greatest
 */
public record Statistics(
        long nodes,
        long activeTiles,
        long activeVoxels,
        Optional<CoordBox> bounds,
        Optional<Value> min,
        Optional<Value> max) {
    public static final Statistics EMPTY =
            new Statistics(0, 0, 0, Optional.empty(), Optional.empty(), Optional.empty());
    private static final Statistics ONE_NODE =
            new Statistics(1, 0, 0, Optional.empty(), Optional.empty(), Optional.empty());

    /** Of a node and everything under it. */
    public static Statistics of(Node node) {
        Statistics own = heldBy(node);
        return node instanceof Branch branch
                ? branch.children().map(Statistics::of).reduce(own, Statistics::plus)
                : own;
    }

    /** Of the voxels or tiles that a node holds itself, without its children. */
    public static Statistics heldBy(Node node) {
        if (node instanceof Branch branch) {
            return ofNodeWith(branch.activeTiles());
        }
        Leaf leaf = (Leaf) node;
        Extremes extremes = new Extremes(leaf.valueType());
        extremes.addActive(leaf);
        return new Statistics(1, 0, leaf.activeMask().countOn(), leaf.activeBounds(), extremes.min(), extremes.max());
    }

    /** Of what each level holds itself: leaves, lower branches, upper branches and the root, in that order. */
    public static List<Statistics> byLevel(Tree tree) {
        return List.of(
                heldByAll(tree.leaves()),
                heldByAll(tree.branches(1)),
                heldByAll(tree.branches(2)),
                ofNodeWith(tree.rootTiles().stream().filter(Tile::active)));
    }

    public Statistics plus(Statistics other) {
        return new Statistics(
                nodes + other.nodes,
                activeTiles + other.activeTiles,
                activeVoxels + other.activeVoxels,
                either(bounds, other.bounds, CoordBox::union),
                either(min, other.min, Extremes::least),
                either(max, other.max, Extremes::greatest));
    }

    private static Statistics heldByAll(List<? extends Node> nodes) {
        return nodes.parallelStream().map(Statistics::heldBy).reduce(EMPTY, Statistics::plus);
    }

    private static Statistics ofNodeWith(Stream<Tile> tiles) {
        return tiles.map(Statistics::ofTile).reduce(ONE_NODE, Statistics::plus);
    }

    private static Statistics ofTile(Tile tile) {
        Optional<Value> value = Optional.of(tile.value()).filter(Extremes::isNumber);
        return new Statistics(0, 1, tile.voxels(), Optional.of(tile.bounds()), value, value);
    }

    private static <T> Optional<T> either(Optional<T> first, Optional<T> second, BinaryOperator<T> merge) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        return Optional.of(merge.apply(first.get(), second.get()));
    }
}
