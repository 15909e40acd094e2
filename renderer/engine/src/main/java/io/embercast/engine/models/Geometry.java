package io.embercast.engine.models;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Vertices and the triangles between them. An attribute that is absent is empty. UV 0,0 is the bottom left.
 *
 * @param indices three for each triangle, counter-clockwise
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Geometry(Map<Attribute, float[]> attributes, int[] indices, List<Morph> morphs) {
    private static final float[] ABSENT = {};

    public enum Attribute {
        POSITION,
        NORMAL,
        TANGENT,
        UV,
        UV1,
        COLOR,
        /** Four or eight places in the primitive's bones. */
        JOINTS,
        WEIGHTS
    }

    /** What a morph target adds at a weight of 1: three numbers a vertex, to the position, normal and tangent. */
    public record Morph(Map<Attribute, float[]> offsets, float restWeight) {
        public float[] get(Attribute attribute) {
            return offsets.getOrDefault(attribute, ABSENT);
        }
    }

    public float[] get(Attribute attribute) {
        return attributes.getOrDefault(attribute, ABSENT);
    }

    public boolean has(Attribute attribute) {
        return get(attribute).length > 0;
    }

    public int vertices() {
        return get(Attribute.POSITION).length / 3;
    }

    public int triangles() {
        return indices.length / 3;
    }

    /** The numbers of an attribute for each vertex. */
    public int width(Attribute attribute) {
        return get(attribute).length / Math.max(1, vertices());
    }

    Geometry with(Attribute attribute, float[] values) {
        Map<Attribute, float[]> more = new EnumMap<>(attributes);
        more.put(attribute, values);
        return new Geometry(more, indices, morphs);
    }
}
