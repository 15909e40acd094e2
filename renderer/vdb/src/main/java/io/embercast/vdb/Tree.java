package io.embercast.vdb;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sparse, unbounded lattice of values in the 5-4-3 layout of Museth, "VDB: High-Resolution Sparse Volumes
 * with Dynamic Topology" (2013): a root, two levels of branches, and leaves.
 *
 * <p>Many threads may read a tree, and may change the values of different leaves. Adding or removing nodes is
 * for one thread, while no other reads.
 */
public final class Tree {
    public static final int ROOT_LEVEL = 3;
    private static final int[] TILE_WIDTHS = {1, 8, 128, 4096};

    private final Value background;
    private final NavigableMap<Coord, Branch> uppers = new TreeMap<>();
    private final NavigableMap<Coord, Tile> rootTiles = new TreeMap<>();

    /** Rises whenever a node may have left the tree, which tells accessors to forget their nodes. */
    int removals;

    /** An empty tree of the background's type. */
    public Tree(Value background) {
        this.background = background;
    }

    /** Voxels along the side of a tile at a level from 0 to 3. */
    public static int tileWidth(int level) {
        return TILE_WIDTHS[level];
    }

    public ValueType valueType() {
        return background.type();
    }

    /** The value of everything that no node or tile covers. */
    public Value background() {
        return background;
    }

    /** Reads and writes single voxels. Each thread needs its own. */
    public Accessor accessor() {
        return new Accessor(this);
    }

    /** The branches of level 1 or 2, depth first. */
    public List<Branch> branches(int level) {
        return switch (level) {
            case 2 -> List.copyOf(uppers.values());
            case 1 -> childrenOf(branches(2), Branch.class);
            default -> throw new IllegalArgumentException("Branches have level 1 or 2, not " + level);
        };
    }

    /** The leaves, depth first. Some may have no active voxel. */
    public List<Leaf> leaves() {
        return childrenOf(branches(1), Leaf.class);
    }

    /** The tiles that the root holds, active or not. */
    public List<Tile> rootTiles() {
        return List.copyOf(rootTiles.values());
    }

    /** Active cubes of one value, 8, 128 or 4096 wide. They and the leaves never overlap. */
    public Stream<Tile> activeTiles() {
        Stream<Branch> branches = Stream.concat(branches(2).stream(), branches(1).stream());
        return Stream.concat(rootTiles().stream().filter(Tile::active), branches.flatMap(Branch::activeTiles));
    }

    /** Everything active: the tiles, then each active voxel of the leaves as a tile of level 0. */
    public Stream<Tile> activeValues() {
        Stream<Tile> voxels = leaves().stream()
                .flatMap(leaf -> leaf.activeMask()
                        .slotsOn()
                        .mapToObj(slot -> new Tile(leaf.originOf(slot), 0, leaf.valueAt(slot), true)));
        return Stream.concat(activeTiles(), voxels);
    }

    /** A tree that shares no node with this one, and so can be changed alone. */
    public Tree copy() {
        Tree copy = new Tree(background);
        copy.rootTiles.putAll(rootTiles);
        uppers.values().forEach(upper -> copy.put(copyOf(upper)));
        return copy;
    }

    private static Node copyOf(Node node) {
        if (!(node instanceof Branch branch)) {
            return ((Leaf) node).copy();
        }
        Branch copy = new Branch(branch.origin(), branch.level(), branch.fill(), false);
        for (int slot = 0; slot < branch.childMask().size(); slot++) {
            Node child = branch.childAt(slot);
            if (child != null) {
                copy.setChild(slot, copyOf(child));
            } else {
                copy.setTile(slot, branch.valueAt(slot), branch.activeMask().isOn(slot));
            }
        }
        return copy;
    }

    /** The tiles of the root and of the branches, active or not. */
    public Stream<Tile> tiles() {
        Stream<Branch> branches = Stream.concat(branches(2).stream(), branches(1).stream());
        return Stream.concat(
                rootTiles().stream(),
                branches.flatMap(
                        branch -> valuesOf(branch, slot -> !branch.childMask().isOn(slot))));
    }

    /** Every tile and voxel that the tree's nodes hold, active or not. A voxel is a tile of level 0. */
    public Stream<Tile> allValues() {
        return Stream.concat(tiles(), leaves().stream().flatMap(leaf -> valuesOf(leaf, slot -> true)));
    }

    private static Stream<Tile> valuesOf(Node node, IntPredicate slots) {
        return IntStream.range(0, node.activeMask().size())
                .filter(slots)
                .mapToObj(slot -> new Tile(
                        node.originOf(slot),
                        node.level(),
                        node.valueAt(slot),
                        node.activeMask().isOn(slot)));
    }

    /** Puts a leaf or a branch in the place of whatever was at its origin. */
    public void put(Node node) {
        ValueType type = node instanceof Leaf leaf ? leaf.valueType() : ((Branch) node).valueType();
        background.require(type);
        Coord origin = node.origin();
        if (node instanceof Branch upper && upper.level() == 2) {
            rootTiles.remove(origin);
            uppers.put(origin, upper);
        } else {
            Branch parent = (Branch) touch(origin, node.level() + 1);
            parent.setChild(parent.slotOf(origin.x(), origin.y(), origin.z()), node);
        }
        removals++;
    }

    /** Puts a tile in the place of whatever it covers. */
    public void put(Tile tile) {
        Coord origin = tile.origin();
        Value value = tile.value().require(valueType());
        if (tile.level() == ROOT_LEVEL) {
            uppers.remove(origin);
            rootTiles.put(origin, tile);
        } else {
            Node node = touch(origin, tile.level());
            int slot = node.slotOf(origin.x(), origin.y(), origin.z());
            if (node instanceof Branch branch) {
                branch.removeChild(slot);
                branch.setTile(slot, value, tile.active());
            } else {
                ((Leaf) node).set(slot, value, tile.active());
            }
        }
        removals++;
    }

    @Nullable
    Branch upperAt(Coord origin) {
        return uppers.get(origin);
    }

    Tile rootTileAt(Coord origin) {
        Tile tile = rootTiles.get(origin);
        return tile != null ? tile : new Tile(origin, ROOT_LEVEL, background, false);
    }

    /** The node of a level around a voxel, with tiles split as needed. */
    Node touch(Coord voxel, int level) {
        Node node = uppers.computeIfAbsent(voxel.alignedTo(tileWidth(ROOT_LEVEL)), origin -> {
            Tile tile = rootTileAt(origin);
            rootTiles.remove(origin);
            return new Branch(origin, 2, tile.value(), tile.active());
        });
        while (node.level() > level) {
            node = ((Branch) node).touchChild(node.slotOf(voxel.x(), voxel.y(), voxel.z()));
        }
        return node;
    }

    private static <T extends Node> List<T> childrenOf(List<Branch> parents, Class<T> kind) {
        return parents.stream().flatMap(Branch::children).map(kind::cast).toList();
    }
}
