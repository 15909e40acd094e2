package io.embercast.engine.models;

import static io.embercast.engine.models.Patches.cos;
import static io.embercast.engine.models.Patches.sin;

import io.embercast.engine.models.Patches.Point;
import io.embercast.graph.plan.ModelResource;
import java.util.Arrays;
import org.joml.Vector3d;

/** The built-in shapes, each around the origin. The round ones have their seam at the back, towards -Z. */
public final class Shapes {
    private Shapes() {}

    public static Model of(ModelResource.Shaped shaped) {
        double[] lengths = shaped.lengths().stream().mapToDouble(it -> it).toArray();
        int segments = shaped.segments();
        int around = Math.max(3, segments);
        Patches patches = switch (shaped.shape()) {
            case PLANE -> face(new Patches(), new Vector3d(lengths[0], 0, lengths[1]), new Vector3d(0, 1, 0), segments);
            case BOX -> box(new Vector3d(lengths), segments);
            case SPHERE -> sphere(lengths[0], around);
            case CYLINDER -> cylinder(lengths[0], lengths[1], lengths[2], around);
            case TORUS -> torus(lengths[0], lengths[1], around);
            case POLYLINE -> Tube.through(Arrays.copyOfRange(lengths, 1, lengths.length), lengths[0], around);
        };
        return Model.of(patches.build());
    }

    private static Patches box(Vector3d size, int segments) {
        Patches patches = new Patches();
        for (int side = 0; side < 6; side++) {
            face(patches, size, new Vector3d().setComponent(side / 2, side % 2 == 0 ? 1 : -1), segments);
        }
        return patches;
    }

    private static Patches face(Patches patches, Vector3d size, Vector3d normal, int segments) {
        Vector3d up = normal.y == 0 ? new Vector3d(0, 1, 0) : new Vector3d(0, 0, -normal.y);
        Vector3d right = new Vector3d(up).cross(normal);
        return patches.add(segments, segments, (u, v) -> {
            Vector3d position =
                    new Vector3d(normal).mul(0.5).fma(u - 0.5, right).fma(v - 0.5, up);
            return new Point(position.mul(size), normal, u, v);
        });
    }

    private static Vector3d outward(double u) {
        return new Vector3d(-sin(u), 0, -cos(u));
    }

    private static Patches sphere(double radius, int segments) {
        return new Patches().add(segments, (segments + 1) / 2, (u, v) -> {
            Vector3d normal = outward(u).mul(sin(v / 2)).add(0, -cos(v / 2), 0);
            return new Point(new Vector3d(normal).mul(radius), normal, u, v);
        });
    }

    private static Patches cylinder(double bottom, double top, double height, int segments) {
        double slope = (bottom - top) / Math.max(height, 1e-9);
        // A cone's normals turn quickly near its tip, which long triangles would show.
        int rows = Math.max(1, segments / 6);
        return new Patches()
                .add(
                        segments,
                        rows,
                        (u, v) -> new Point(
                                outward(u).mul(bottom + v * (top - bottom)).add(0, (v - 0.5) * height, 0),
                                outward(u).add(0, slope, 0).normalize(),
                                u,
                                v))
                .addDisc(
                        segments,
                        new Vector3d(0, height / 2, 0),
                        new Vector3d(0, 1, 0),
                        outward(0).mul(top))
                .addDisc(
                        segments,
                        new Vector3d(0, -height / 2, 0),
                        new Vector3d(0, -1, 0),
                        outward(0).mul(bottom));
    }

    private static Patches torus(double radius, double tubeRadius, int segments) {
        return new Patches().add(segments, Math.max(3, segments / 2), (u, v) -> {
            Vector3d normal = outward(u).mul(-cos(v)).add(0, -sin(v), 0);
            return new Point(outward(u).mul(radius).fma(tubeRadius, normal), normal, u, v);
        });
    }
}
