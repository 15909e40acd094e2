package io.embercast.vdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small grids with everything that a tree can hold, and a comparison of two. */
public final class SampleGrids {
    public static final Transform SKEWED =
            new Transform(new Vec3(0, 0.5, 0), new Vec3(-1, 0, 0.25), new Vec3(0, 0, 2), new Vec3(1, -2, 3));

    private SampleGrids() {}

    /** A few leaves under one upper branch, with tiles, and each way of storing inactive values. Exact as halves. */
    public static Grid small(ValueType type) {
        boolean flags = type == ValueType.BOOL || type == ValueType.MASK;
        Value background = type.of(flags ? 0 : 3);
        Tree tree = new Tree(background);
        Random random = new Random(type.label().hashCode());
        double[][] inactiveSets = {{3}, {-3}, {7}, {3, -3}, {3, 7}, {7, 9}, {3, 7, 9}};
        for (int i = 0; i < inactiveSets.length; i++) {
            Leaf leaf = tree.accessor().touchLeaf(8 * i, 8, 16);
            for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                boolean active = random.nextInt(7) < i;
                double inactive = flags ? 0 : inactiveSets[i][random.nextInt(inactiveSets[i].length)];
                double[] numbers = random.ints(type.components(), -8, 8)
                        .mapToDouble(n -> n / 4.0)
                        .toArray();
                leaf.set(slot, active ? type.of(numbers) : type.of(inactive), active);
            }
        }
        tree.put(new Tile(new Coord(0, 24, 0), 1, type.of(5), true));
        tree.put(new Tile(new Coord(8, 24, 0), 1, flags ? background : background.negated(), false));
        return new Grid(type.label(), tree, SKEWED, GridClass.UNKNOWN);
    }

    /** The same with active tiles at the upper levels, and voxels far off on the negative side. */
    public static Grid wide(ValueType type) {
        Grid grid = small(type);
        grid.tree().put(new Tile(new Coord(128, 0, 0), 2, type.of(6), true));
        grid.tree().put(new Tile(new Coord(-8192, 4096, 0), 3, type.of(4), true));
        grid.tree().accessor().set(-1, -100_000, -1, 2);
        return grid;
    }

    /** Equal topology and placement, and every value, inactive ones too, within a tolerance. */
    public static void assertAlike(Grid actual, Grid expected, double tolerance) {
        assertThat(actual.transform().worldFromIndexMatrix())
                .containsExactly(expected.transform().worldFromIndexMatrix(), within(1e-12));
        assertThat(actual.background().toArray())
                .containsExactly(expected.background().toArray(), within(tolerance));
        assertThat(actual.tree().rootTiles().toString())
                .isEqualTo(
                        convert(expected.tree().rootTiles(), actual.valueType()).toString());
        List<Node> nodes = nodes(actual.tree());
        List<Node> expectedNodes = nodes(expected.tree());
        assertThat(nodes.stream().map(Node::bounds).toList())
                .isEqualTo(expectedNodes.stream().map(Node::bounds).toList());
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            Node other = expectedNodes.get(i);
            assertThat(node.activeMask().slotsOn().toArray())
                    .isEqualTo(other.activeMask().slotsOn().toArray());
            assertThat(largestDifference(node, other))
                    .as("%s, %s", actual.name(), node.bounds())
                    .isLessThanOrEqualTo(tolerance);
        }
    }

    private static double largestDifference(Node node, Node other) {
        double largest = 0;
        for (int slot = 0; slot < node.activeMask().size(); slot++) {
            if (node instanceof Branch branch && branch.childMask().isOn(slot)) {
                continue;
            }
            Value value = node.valueAt(slot);
            for (int c = 0; c < value.type().components(); c++) {
                largest = Math.max(
                        largest,
                        Math.abs(value.component(c) - other.valueAt(slot).component(c)));
            }
        }
        return largest;
    }

    private static List<Tile> convert(List<Tile> tiles, ValueType type) {
        return tiles.stream()
                .map(tile -> new Tile(
                        tile.origin(), tile.level(), type.of(tile.value().toArray()), tile.active()))
                .toList();
    }

    private static List<Node> nodes(Tree tree) {
        List<Node> nodes = new ArrayList<>(tree.leaves());
        nodes.addAll(tree.branches(1));
        nodes.addAll(tree.branches(2));
        return nodes;
    }
}
