package io.embercast.vdb.sampling;

/** A stretch of a ray, in the ray's own parameter. */
public record Span(double start, double end) {
    public double length() {
        return end - start;
    }
}
