package io.embercast.engine.models;

import java.util.ArrayList;
import java.util.List;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/** A tube along straight pieces, mitred where they meet. A gentle bend is shaded as part of a curve. */
final class Tube {
    private static final double LONGEST_MITRE = 3;
    private static final double COSINE_OF_SHARPEST_CURVE = Math.cos(Math.toRadians(25));

    private Tube() {}

    static Patches through(double[] coordinates, double radius, int segments) {
        List<Vector3d> points = new ArrayList<>();
        List<Vector3d> directions = new ArrayList<>();
        double length = 0;
        for (int i = 0; i < coordinates.length; i += 3) {
            Vector3d point = new Vector3d(coordinates[i], coordinates[i + 1], coordinates[i + 2]);
            Vector3d piece = i == 0 ? new Vector3d() : new Vector3d(point).sub(points.get(points.size() - 1));
            length += piece.length();
            if (piece.length() > 0) {
                directions.add(piece.normalize());
            } else if (i > 0) {
                continue;
            }
            points.add(point);
        }
        return directions.isEmpty() ? new Patches() : build(points, directions, length, radius, segments);
    }

    private static Patches build(
            List<Vector3d> points, List<Vector3d> directions, double length, double radius, int segments) {
        int pieces = directions.size();
        boolean isLoop = points.get(0).equals(points.get(pieces));
        Patches patches = new Patches();
        Vector3d side = new Vector3d();
        double travelled = 0;
        for (int i = 0; i < pieces; i++) {
            Vector3d along = directions.get(i);
            Vector3d before = i > 0 || isLoop ? directions.get((i + pieces - 1) % pieces) : along;
            Vector3d after = i < pieces - 1 || isLoop ? directions.get((i + 1) % pieces) : along;
            // Carried round the bend with no twist.
            Vector3d right = Frames.across(along, side.rotate(new Quaterniond().rotationTo(before, along)));
            Vector3d up = new Vector3d(right).cross(along);
            Vector3d from = points.get(i);
            Vector3d to = points.get(i + 1);
            double start = travelled;
            patches.add(1, segments, (u, v) -> {
                Vector3d normal = new Vector3d(right).mul(Patches.cos(v)).fma(Patches.sin(v), up);
                Vector3d neighbour = u == 0 ? before : after;
                Vector3d mitre = new Vector3d(along).add(neighbour);
                double slide = -normal.dot(mitre) / Math.max(along.dot(mitre), 1e-9);
                Vector3d offset =
                        new Vector3d(normal).fma(Math.max(-LONGEST_MITRE, Math.min(slide, LONGEST_MITRE)), along);
                if (along.dot(neighbour) > COSINE_OF_SHARPEST_CURVE) {
                    normal.rotate(new Quaterniond().rotationTo(along, mitre));
                }
                return new Patches.Point(
                        offset.mul(radius).add(u == 0 ? from : to),
                        normal,
                        (start + u * from.distance(to)) / length,
                        v);
            });
            if (!isLoop && i == 0) {
                patches.addDisc(segments, from, new Vector3d(along).negate(), new Vector3d(right).mul(radius));
            }
            if (!isLoop && i == pieces - 1) {
                patches.addDisc(segments, to, along, new Vector3d(right).mul(radius));
            }
            side.set(right);
            travelled += from.distance(to);
        }
        return patches;
    }
}
