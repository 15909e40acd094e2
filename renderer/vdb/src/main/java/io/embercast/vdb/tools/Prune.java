package io.embercast.vdb.tools;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Node;
import io.embercast.vdb.Tile;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.Work;
import java.util.Arrays;

/** Replaces nodes by tiles. */
public final class Prune {
    private Prune() {}

    /**
     * A node becomes a tile if all its values are active, or none is, and they span no more than the tolerance. The tile
     * takes the middle of that span, or the background if it is inactive and that is within the span.
     */
    public static Grid within(double tolerance, Grid grid, Work work) {
        if (!(tolerance >= 0)) {
            throw new ToolException("the tolerance must be 0 or more, not " + tolerance);
        }
        Tree source = grid.tree();
        Tree pruned = new Tree(source.background());
        source.rootTiles().stream()
                .filter(tile -> tile.active() || !tile.value().equals(source.background()))
                .forEach(pruned::put);
        for (Outcome top : work.map(
                "Pruning", source.branches(2), () -> upper -> prune(upper, tolerance, source.background(), work))) {
            Part part = top.part;
            if (part.node() != null) {
                pruned.put(part.node());
            } else if (part.isActive() || !part.value().equals(source.background())) {
                pruned.put(new Tile(part.origin(), Tree.ROOT_LEVEL, part.value(), part.isActive()));
            }
        }
        return grid.withTree(pruned);
    }

    /** The span is that of the values as they were, so that errors do not add up from level to level. */
    private record Outcome(Part part, Extent span) {}

    private static final class Extent {
        final double[] least = {
            Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY
        };
        final double[] most = Arrays.stream(least).map(it -> -it).toArray();

        void add(int component, double number) {
            least[component] = Math.min(least[component], number);
            most[component] = Math.max(most[component], number);
        }

        Part asTile(Part whole, boolean isActive, double tolerance, Value background) {
            double[] middle = background.toArray();
            boolean holdsBackground = !isActive;
            for (int i = 0; i < middle.length; i++) {
                if (!(most[i] - least[i] <= tolerance)) {
                    return whole;
                }
                holdsBackground &= least[i] <= middle[i] && middle[i] <= most[i];
                middle[i] = (least[i] + most[i]) / 2;
            }
            return Part.tile(
                    whole.origin(),
                    holdsBackground ? background : background.type().of(middle),
                    isActive);
        }
    }

    private static Outcome prune(Node node, double tolerance, Value background, Work work) {
        work.check();
        Extent span = new Extent();
        int components = background.type().components();
        Part whole;
        Node kept;
        if (node instanceof Branch branch) {
            Branch copy = new Branch(branch.origin(), branch.level(), branch.fill(), false);
            for (int slot = 0; slot < branch.childMask().size(); slot++) {
                Node child = branch.childAt(slot);
                Outcome inner = child == null ? null : prune(child, tolerance, background, work);
                (inner == null
                                ? Part.tile(
                                        branch.origin(),
                                        branch.valueAt(slot),
                                        branch.activeMask().isOn(slot))
                                : inner.part)
                        .putInto(copy, slot);
                for (int i = 0; i < components; i++) {
                    span.add(i, inner == null ? branch.valueAt(slot).component(i) : inner.span.least[i]);
                    span.add(i, inner == null ? branch.valueAt(slot).component(i) : inner.span.most[i]);
                }
            }
            if (copy.childMask().countOn() > 0) {
                return new Outcome(Part.of(copy), span);
            }
            kept = copy;
            whole = Part.of(copy);
        } else {
            Leaf leaf = (Leaf) node;
            for (int i = 0; i < Leaf.VOXELS * components; i++) {
                span.add(i % components, leaf.get(i / components, i % components));
            }
            kept = leaf;
            whole = Part.of(leaf);
        }
        Mask active = kept.activeMask();
        boolean isOfOneState = active.countOn() % active.size() == 0;
        return new Outcome(
                isOfOneState && whole.node() != null
                        ? span.asTile(whole, active.isOn(0), tolerance, background)
                        : whole,
                span);
    }
}
