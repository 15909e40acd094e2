package io.embercast.vdb;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An inner node of 16³ (level 1) or 32³ (level 2) slots, each of them a child or a tile. */
public final class Branch implements Node {
    private static final int PAGE_SLOTS = 64;

    private final Coord origin;
    private final int level;
    private final int log2Slots;
    private final int log2SlotWidth;
    private final Value fill;
    private final Mask children;
    private final Mask active;

    // A slot holds a Node, a Value, or null for the fill. Pages are made on first use, so that a far-off
    // puff costs kilobytes and not a table of 32,768 slots.
    private final Object[][] pages;

    /** The branch around {@code voxel}, with every slot a tile of {@code fill}. */
    public Branch(Coord voxel, int level, Value fill, boolean isActive) {
        if (level != 1 && level != 2) {
            throw new IllegalArgumentException("A branch has level 1 or 2, not " + level);
        }
        this.origin = voxel.alignedTo(Tree.tileWidth(level + 1));
        this.level = level;
        this.fill = fill;
        log2Slots = level + 3;
        log2SlotWidth = Integer.numberOfTrailingZeros(Tree.tileWidth(level));
        children = new Mask(1 << (3 * log2Slots));
        active = new Mask(children.size());
        active.setAll(isActive);
        pages = new Object[children.size() / PAGE_SLOTS][];
    }

    @Override
    public Coord origin() {
        return origin;
    }

    @Override
    public int level() {
        return level;
    }

    @Override
    public Mask activeMask() {
        return active;
    }

    /** The slots that hold children. Only to be read. */
    public Mask childMask() {
        return children;
    }

    @Override
    public int slotOf(int x, int y, int z) {
        int last = (1 << log2Slots) - 1;
        return (((x >> log2SlotWidth) & last) << (2 * log2Slots))
                | (((y >> log2SlotWidth) & last) << log2Slots)
                | ((z >> log2SlotWidth) & last);
    }

    @Override
    public Coord originOf(int slot) {
        int last = (1 << log2Slots) - 1;
        return origin.plus(
                (slot >> (2 * log2Slots)) << log2SlotWidth,
                ((slot >> log2Slots) & last) << log2SlotWidth,
                (slot & last) << log2SlotWidth);
    }

    /** The tile's value. For a slot with a child it has no meaning. */
    @Override
    public Value valueAt(int slot) {
        return contentAt(slot) instanceof Value value ? value : fill;
    }

    public @Nullable Node childAt(int slot) {
        return contentAt(slot) instanceof Node child ? child : null;
    }

    public Stream<Node> children() {
        return children.slotsOn().mapToObj(slot -> Objects.requireNonNull(childAt(slot)));
    }

    public Stream<Tile> activeTiles() {
        return active.slotsOn().mapToObj(slot -> new Tile(originOf(slot), level, valueAt(slot), true));
    }

    /** Changes a slot that has no child. {@link Tree#put(Tile)} replaces children too. */
    public void setTile(int slot, Value value, boolean isActive) {
        if (children.isOn(slot)) {
            throw new IllegalStateException("The slot at " + originOf(slot) + " holds a child");
        }
        if (!value.require(fill.type()).equals(valueAt(slot))) {
            store(slot, value);
        }
        active.set(slot, isActive);
    }

    /** The value of the tiles that were never given another. */
    public Value fill() {
        return fill;
    }

    /**
     * Whether the 64 slots from a multiple of 64 on are known to be inactive tiles of the fill.
     *
     * @hidden
     */
    public boolean isBlankFrom(int slot) {
        return pages[slot / PAGE_SLOTS] == null && active.word(slot / Long.SIZE) == 0;
    }

    ValueType valueType() {
        return fill.type();
    }

    /** For a branch that is being built. Once it is in a tree, use {@link Tree#put(Node)}. */
    public void setChild(int slot, Node child) {
        store(slot, child);
        children.set(slot, true);
        active.set(slot, false);
    }

    void removeChild(int slot) {
        if (children.isOn(slot)) {
            store(slot, fill);
            children.set(slot, false);
        }
    }

    /** The slot's child, which is made from its tile if there is none. */
    Node touchChild(int slot) {
        Node child = childAt(slot);
        if (child != null) {
            return child;
        }
        if (level == 1) {
            Leaf leaf = new Leaf(originOf(slot), fill.type());
            leaf.fill(valueAt(slot), active.isOn(slot));
            child = leaf;
        } else {
            child = new Branch(originOf(slot), 1, valueAt(slot), active.isOn(slot));
        }
        setChild(slot, child);
        return child;
    }

    private @Nullable Object contentAt(int slot) {
        Object[] page = pages[slot / PAGE_SLOTS];
        return page == null ? null : page[slot % PAGE_SLOTS];
    }

    private void store(int slot, Object content) {
        if (pages[slot / PAGE_SLOTS] == null) {
            pages[slot / PAGE_SLOTS] = new Object[PAGE_SLOTS];
        }
        pages[slot / PAGE_SLOTS][slot % PAGE_SLOTS] = content;
    }
}
