package io.embercast.engine.models;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.models.Geometry.Attribute;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector2f;
import org.joml.Vector3d;

/** Gives geometry the normals and tangents that its file leaves out. */
final class Frames {
    private Frames() {}

    static Geometry completed(Geometry geometry) {
        Geometry lit = geometry.has(Attribute.NORMAL) ? geometry : faceted(geometry);
        return lit.has(Attribute.TANGENT) ? lit : lit.with(Attribute.TANGENT, tangents(lit));
    }

    /** Each triangle gets vertices of its own, and is flat. */
    private static Geometry faceted(Geometry geometry) {
        Model.requireSize(geometry.indices().length, 0);
        Map<Attribute, float[]> attributes = perCorner(geometry.attributes(), geometry);
        float[] positions = requireNonNull(attributes.get(Attribute.POSITION));
        float[] normals = faceNormals(positions);
        attributes.put(Attribute.NORMAL, normals);
        List<Geometry.Morph> morphs = new ArrayList<>();
        for (Geometry.Morph morph : geometry.morphs()) {
            Map<Attribute, float[]> offsets = perCorner(morph.offsets(), geometry);
            offsets.put(
                    Attribute.NORMAL,
                    plus(
                            faceNormals(plus(positions, offsets.getOrDefault(Attribute.POSITION, new float[0]), 1)),
                            normals,
                            -1));
            morphs.add(new Geometry.Morph(offsets, morph.restWeight()));
        }
        return new Geometry(
                attributes, IntStream.range(0, geometry.indices().length).toArray(), morphs);
    }

    static float[] plus(float[] values, float[] offsets, float weight) {
        float[] sum = values.clone();
        for (int i = 0; i < offsets.length; i++) {
            sum[i] += weight * offsets[i];
        }
        return sum;
    }

    private static Map<Attribute, float[]> perCorner(Map<Attribute, float[]> perVertex, Geometry geometry) {
        Map<Attribute, float[]> perCorner = new EnumMap<>(Attribute.class);
        int[] indices = geometry.indices();
        perVertex.forEach((attribute, values) -> {
            int width = values.length / Math.max(1, geometry.vertices());
            float[] spread = new float[width * indices.length];
            for (int corner = 0; corner < indices.length; corner++) {
                System.arraycopy(values, width * indices[corner], spread, width * corner, width);
            }
            perCorner.put(attribute, spread);
        });
        return perCorner;
    }

    private static float[] faceNormals(float[] corners) {
        float[] normals = new float[corners.length];
        for (int first = 0; first < corners.length / 3; first += 3) {
            Vector3d origin = at(corners, first);
            Vector3d normal = at(corners, first + 1)
                    .sub(origin)
                    .cross(at(corners, first + 2).sub(origin));
            normal = normal.lengthSquared() > 0 ? normal.normalize() : normal.set(0, 1, 0);
            for (int i = 0; i < 9; i++) {
                normals[3 * first + i] = (float) normal.get(i % 3);
            }
        }
        return normals;
    }

    /** Along U, averaged over the triangles at a vertex (Lengyel, "Computing Tangent Space Basis Vectors"). */
    private static float[] tangents(Geometry geometry) {
        float[] positions = geometry.get(Attribute.POSITION);
        float[] uv = geometry.get(Attribute.UV);
        int[] indices = geometry.indices();
        float[] alongU = new float[positions.length];
        float[] alongV = new float[positions.length];
        for (int first = 0; uv.length > 0 && first < indices.length; first += 3) {
            int a = indices[first];
            int b = indices[first + 1];
            int c = indices[first + 2];
            Vector3d toB = at(positions, b).sub(at(positions, a));
            Vector3d toC = at(positions, c).sub(at(positions, a));
            Vector2f uvB = new Vector2f(uv[2 * b] - uv[2 * a], uv[2 * b + 1] - uv[2 * a + 1]);
            Vector2f uvC = new Vector2f(uv[2 * c] - uv[2 * a], uv[2 * c + 1] - uv[2 * a + 1]);
            float side = Math.signum(uvB.x * uvC.y - uvC.x * uvB.y);
            for (int i = 0; i < 9; i++) {
                int axis = i % 3;
                int place = 3 * indices[first + i / 3] + axis;
                alongU[place] += side * (float) (toB.get(axis) * uvC.y - toC.get(axis) * uvB.y);
                alongV[place] += side * (float) (toC.get(axis) * uvB.x - toB.get(axis) * uvC.x);
            }
        }
        float[] tangents = new float[4 * geometry.vertices()];
        for (int vertex = 0; vertex < geometry.vertices(); vertex++) {
            Vector3d normal = at(geometry.get(Attribute.NORMAL), vertex);
            Vector3d tangent = across(normal, at(alongU, vertex));
            for (int axis = 0; axis < 3; axis++) {
                tangents[4 * vertex + axis] = (float) tangent.get(axis);
            }
            tangents[4 * vertex + 3] = normal.cross(tangent).dot(at(alongV, vertex)) < 0 ? -1 : 1;
        }
        return tangents;
    }

    /** The unit vector at a right angle to an axis that is nearest to a wish, or any if none is. */
    static Vector3d across(Vector3d axis, Vector3d wish) {
        Vector3d across = new Vector3d(wish).fma(-wish.dot(axis), axis);
        if (across.lengthSquared() <= 1e-12 * wish.lengthSquared()) {
            across.set(Math.abs(axis.x) < 0.9 ? 1 : 0, Math.abs(axis.x) < 0.9 ? 0 : 1, 0);
            across.fma(-across.dot(axis), axis);
        }
        return across.normalize();
    }

    static Vector3d at(float[] triples, int vertex) {
        return new Vector3d(triples[3 * vertex], triples[3 * vertex + 1], triples[3 * vertex + 2]);
    }
}
