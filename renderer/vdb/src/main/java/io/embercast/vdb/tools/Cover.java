package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tile;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The places of the leaves that a tool must work out. It keeps within the budget as it grows. */
final class Cover {
    /** Short of the ends of index space, so that neighbours' coordinates do not wrap around. */
    private static final double REACH = 0x1p31 - 0x1p13;

    private final String what;
    private final ValueType type;
    private final Work work;
    private final Set<Coord> origins = new HashSet<>();

    /** For a result of this type, which messages call {@code what}. */
    Cover(String what, ValueType type, Work work) {
        this.what = what;
        this.type = type;
        this.work = work;
    }

    /** The box of each leaf's active voxels, and of each active tile. */
    static List<CoordBox> activeBoxes(Tree tree) {
        return Stream.concat(
                        tree.leaves().stream().flatMap(leaf -> leaf.activeBounds().stream()),
                        tree.activeTiles().map(Tile::bounds))
                .toList();
    }

    /** Adds boxes that are grown by so many voxels on each side. */
    Cover add(List<CoordBox> boxes, Vec3 below, Vec3 above) {
        boxes.forEach(
                box -> add(box.min().toVec3().minus(below), box.max().toVec3().plus(above)));
        return this;
    }

    /** Adds the voxels whose centres lie in a box. */
    void add(Vec3 min, Vec3 max) {
        add(min, max, origin -> {});
    }

    /** The same, and tells the origin of each leaf that they lie in. */
    void add(Vec3 min, Vec3 max, Consumer<Coord> listener) {
        if (!(Math.min(min.x(), Math.min(min.y(), min.z())) > -REACH
                && Math.max(max.x(), Math.max(max.y(), max.z())) < REACH)) {
            throw new ToolException(what + " would reach the end of index space, 2,147 million voxels from the origin");
        }
        Coord low =
                new Coord((int) Math.ceil(min.x()) >> 3, (int) Math.ceil(min.y()) >> 3, (int) Math.ceil(min.z()) >> 3);
        Coord high = new Coord(
                (int) Math.floor(max.x()) >> 3, (int) Math.floor(max.y()) >> 3, (int) Math.floor(max.z()) >> 3);
        double leaves = (high.x() - low.x() + 1.0) * (high.y() - low.y() + 1.0) * (high.z() - low.z() + 1.0);
        work.requireLeaves(what, Math.max(leaves, origins.size()), type);
        for (int x = low.x(); x <= high.x(); x++) {
            for (int y = low.y(); y <= high.y(); y++) {
                for (int z = low.z(); z <= high.z(); z++) {
                    Coord origin = new Coord(x << 3, y << 3, z << 3);
                    origins.add(origin);
                    listener.accept(origin);
                }
            }
        }
    }

    List<Coord> origins() {
        work.requireLeaves(what, origins.size(), type);
        return origins.stream().sorted().toList();
    }

    /** A tree of what the painters put into each leaf, which they get as inactive background. */
    Tree paint(String stage, Value background, Supplier<Consumer<Leaf>> painters) {
        Tree tree = new Tree(background);
        put(tree, work.map(stage, origins(), () -> {
            Consumer<Leaf> painter = painters.get();
            return origin -> {
                Leaf leaf = new Leaf(origin, type);
                leaf.fill(background, false);
                painter.accept(leaf);
                return Part.of(leaf);
            };
        }));
        return tree;
    }

    static void put(Tree tree, List<Part> parts) {
        for (Part part : parts) {
            if (part.node() != null) {
                tree.put(part.node());
            } else if (part.isActive() || !part.value().equals(tree.background())) {
                tree.put(new Tile(part.origin(), 1, part.value(), part.isActive()));
            }
        }
    }
}
