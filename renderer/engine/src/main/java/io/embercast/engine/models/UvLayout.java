package io.embercast.engine.models;

import java.util.Arrays;
import org.joml.Vector3d;

/** Finds the triangle at each texel when a model is laid out flat by its UVs. */
public final class UvLayout {
    /** Ends the work on a model whose many triangles each span the whole square. */
    private static final long MAX_VISITS = 400_000_000;

    private final int side;
    private final int[] texels;
    private long visits;

    private UvLayout(int side) {
        this.side = side;
        texels = new int[side * side];
        Arrays.fill(texels, -1);
    }

    /** Bottom row first, with -1 where no triangle is. Where several are, the first counts. */
    public static int[] of(Model model, int side) {
        UvLayout layout = new UvLayout(side);
        int triangle = 0;
        for (Primitive primitive : model.primitives()) {
            float[] uv = primitive.geometry().get(Geometry.Attribute.UV);
            int[] indices = primitive.geometry().indices();
            for (int first = 0; first < indices.length; first += 3, triangle++) {
                if (uv.length > 0 && layout.visits < MAX_VISITS) {
                    layout.cover(
                            triangle, layout.corners(uv, indices, first, 0), layout.corners(uv, indices, first, 1));
                }
            }
        }
        return layout.texels;
    }

    /** In texels, moved by whole squares so that the triangle's middle is in the first, as model-surface.glsl does. */
    private Vector3d corners(float[] uv, int[] indices, int first, int axis) {
        Vector3d corners = new Vector3d(
                uv[2 * indices[first] + axis], uv[2 * indices[first + 1] + axis], uv[2 * indices[first + 2] + axis]);
        double square = Math.floor((corners.x + corners.y + corners.z) / 3);
        return corners.sub(square, square, square).mul(side).sub(0.5, 0.5, 0.5);
    }

    private void cover(int triangle, Vector3d xs, Vector3d ys) {
        double area = (xs.y - xs.x) * (ys.z - ys.x) - (xs.z - xs.x) * (ys.y - ys.x);
        for (int y = first(ys); Math.abs(area) > 0 && y <= last(ys); y++) {
            for (int x = first(xs), end = last(xs); x <= end; x++, visits++) {
                double second = ((x - xs.x) * (ys.z - ys.x) - (xs.z - xs.x) * (y - ys.x)) / area;
                double third = ((xs.y - xs.x) * (y - ys.x) - (x - xs.x) * (ys.y - ys.x)) / area;
                if (Math.min(Math.min(second, third), 1 - second - third) >= -1e-9 && texels[y * side + x] < 0) {
                    texels[y * side + x] = triangle;
                }
            }
        }
    }

    private static int first(Vector3d corners) {
        return (int) Math.max(0, Math.ceil(Math.min(corners.x, Math.min(corners.y, corners.z))));
    }

    private int last(Vector3d corners) {
        return (int) Math.min(side - 1, Math.floor(Math.max(corners.x, Math.max(corners.y, corners.z))));
    }
}
