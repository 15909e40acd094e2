package io.embercast.vdb.sampling;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Node;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Vec3;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One ray's way through nodes. Cells are stepped as integers, and the time of a face always comes from the same
 * expression, so rounding can neither stall the walk nor open a gap between neighbours.
 */
final class RayWalk {
    private final double[] origin;
    private final double[] direction;
    private final boolean intoLeaves;
    private final Predicate<Span> visitor;
    private @Nullable Span open;
    private boolean stopped;

    RayWalk(Vec3 indexOrigin, Vec3 indexDirection, boolean intoLeaves, Predicate<Span> visitor) {
        // Half a voxel on, faces have whole coordinates.
        this.origin = indexOrigin.plus(new Vec3(0.5, 0.5, 0.5)).toArray();
        this.direction = indexDirection.toArray();
        this.intoLeaves = intoLeaves;
        this.visitor = visitor;
    }

    /** The part of an interval that lies in a cube. Its length is not positive if the ray misses. */
    Span clip(Coord corner, int width, double from, double to) {
        double[] low = corner.toVec3().toArray();
        double start = from;
        double end = to;
        for (int axis = 0; axis < 3; axis++) {
            if (direction[axis] != 0) {
                double first = timeAt(axis, low[axis]);
                double second = timeAt(axis, low[axis] + width);
                start = Math.max(start, Math.min(first, second));
                end = Math.min(end, Math.max(first, second));
            } else if (origin[axis] < low[axis] || origin[axis] >= low[axis] + width) {
                return new Span(0, 0);
            }
        }
        return new Span(start, end);
    }

    /** Crosses a node, or with none an active tile or voxel. */
    void cross(@Nullable Node node, double start, double end) {
        if (node == null) {
            add(start, end);
        } else if (intoLeaves || node instanceof Branch) {
            step(node, start, end);
        } else if (node.activeMask().nextOn(0) < Leaf.VOXELS) {
            add(start, end);
        }
    }

    void finish() {
        if (open != null && !stopped) {
            stopped = !visitor.test(open);
        }
        open = null;
    }

    private void step(Node node, double start, double end) {
        int width = Tree.tileWidth(node.level());
        int cells = node.width() / width;
        double[] low = node.origin().toVec3().toArray();
        int[] cell = new int[3];
        double[] exits = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double inside = origin[axis] + start * direction[axis] - low[axis];
            cell[axis] = Math.max(0, Math.min(cells - 1, (int) Math.floor(inside / width)));
            exits[axis] = exitTime(axis, low[axis] + (double) cell[axis] * width, width);
        }
        for (double now = start; now < end && !stopped; ) {
            int axis = exits[0] <= exits[1] && exits[0] <= exits[2] ? 0 : exits[1] <= exits[2] ? 1 : 2;
            double next = Math.min(end, exits[axis]);
            if (next > now) {
                crossSlot(node, (cell[0] * cells + cell[1]) * cells + cell[2], now, next);
                now = next;
            }
            cell[axis] += direction[axis] > 0 ? 1 : -1;
            if (cell[axis] < 0 || cell[axis] == cells) {
                return;
            }
            exits[axis] = exitTime(axis, low[axis] + (double) cell[axis] * width, width);
        }
    }

    private void crossSlot(Node node, int slot, double start, double end) {
        Node child = node instanceof Branch branch ? branch.childAt(slot) : null;
        if (child != null || node.activeMask().isOn(slot)) {
            cross(child, start, end);
        } else {
            finish();
        }
    }

    private void add(double start, double end) {
        if (open != null && start > open.end()) {
            finish();
        }
        open = new Span(open == null ? start : open.start(), end);
    }

    private double exitTime(int axis, double low, int width) {
        return direction[axis] == 0 ? Double.POSITIVE_INFINITY : timeAt(axis, direction[axis] > 0 ? low + width : low);
    }

    private double timeAt(int axis, double face) {
        return (face - origin[axis]) / direction[axis];
    }
}
