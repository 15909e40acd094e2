package io.embercast.engine.fonts;

import java.awt.geom.Area;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The closed contours around a glyph's ink, in ems with Y up. None crosses another or itself, as those of variable fonts
 * do. An edge is the x and y of 2 or 3 control points.
 */
final class Outline {
    /** Two quadratic curves stray from a cubic by about a hundredth of its third difference. */
    private static final double FLAT_ENOUGH_EMS = 0.05;
    /** What is shorter is left by rounding where curves were cut, and would make a false corner. */
    private static final double SHORTEST_EMS = 1e-4;

    private final List<List<double[]>> contours = new ArrayList<>();
    private List<double[]> edges = new ArrayList<>();
    private double[] start = {0, 0};
    private double[] at = start;

    Outline(Path2D path) {
        double[] p = new double[6];
        for (PathIterator ink = new Area(path).getPathIterator(null); !ink.isDone(); ink.next()) {
            switch (ink.currentSegment(p)) {
                case PathIterator.SEG_MOVETO -> {
                    start = Arrays.copyOf(p, 2);
                    at = start;
                }
                case PathIterator.SEG_LINETO -> add(p[0], p[1]);
                case PathIterator.SEG_QUADTO -> add(p[0], p[1], p[2], p[3]);
                case PathIterator.SEG_CUBICTO ->
                    add(new CubicCurve2D.Double(at[0], at[1], p[0], p[1], p[2], p[3], p[4], p[5]));
                default -> close();
            }
        }
    }

    /** As pairs of quadratic curves with the same tangents, since LWJGL's msdfgen refuses to make a cubic one. */
    private void add(CubicCurve2D.Double c) {
        double bend = Math.hypot(c.x2 - c.x1 + 3 * (c.ctrlx1 - c.ctrlx2), c.y2 - c.y1 + 3 * (c.ctrly1 - c.ctrly2));
        if (bend > FLAT_ENOUGH_EMS) {
            var first = new CubicCurve2D.Double();
            var second = new CubicCurve2D.Double();
            c.subdivide(first, second);
            add(first);
            add(second);
            return;
        }
        double ax = (c.x1 + 3 * c.ctrlx1) / 4;
        double ay = (c.y1 + 3 * c.ctrly1) / 4;
        double bx = (c.x2 + 3 * c.ctrlx2) / 4;
        double by = (c.y2 + 3 * c.ctrly2) / 4;
        add(ax, ay, (ax + bx) / 2, (ay + by) / 2);
        add(bx, by, c.x2, c.y2);
    }

    private void add(double... points) {
        double[] end = Arrays.copyOfRange(points, points.length - 2, points.length);
        if (Math.hypot(end[0] - at[0], end[1] - at[1]) >= SHORTEST_EMS) {
            edges.add(DoubleStream.concat(DoubleStream.of(at), DoubleStream.of(points))
                    .toArray());
            at = end;
        }
    }

    private void close() {
        add(start);
        if (edges.size() > 1) {
            double[] last = edges.get(edges.size() - 1);
            System.arraycopy(start, 0, last, last.length - 2, 2);
            contours.add(edges);
        }
        edges = new ArrayList<>();
    }

    /** The ink is on the right of each. */
    List<List<double[]>> contours() {
        return contours;
    }
}
