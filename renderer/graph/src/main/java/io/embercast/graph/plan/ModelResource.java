package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Type;
import java.util.List;

/** Triangles in the pose of the moment. Its functions work in the model's own space. */
public record ModelResource(Source source) implements Resource {
    public sealed interface Source {}

    /**
     * A model file, and how one of its clips plays on the clock.
     *
     * @param clip empty for the first
     */
    public record Stored(String asset, String clip, float speed, float startSeconds, boolean loops) implements Source {
        /** How far into a clip of this length it is at a time. Backwards, it starts from the end. */
        public double clipSecondsAt(double seconds, double lengthSeconds) {
            double played = (seconds - startSeconds) * speed + (speed < 0 ? lengthSeconds : 0);
            return loops && lengthSeconds > 0
                    ? played - lengthSeconds * Math.floor(played / lengthSeconds)
                    : Math.max(0, Math.min(played, lengthSeconds));
        }

        /** The seconds of the clip that pass in a second, at a time. */
        public double speedAt(double seconds, double lengthSeconds) {
            double played = (seconds - startSeconds) * Math.abs(speed);
            return loops || (played >= 0 && played < lengthSeconds) ? speed : 0;
        }
    }

    /** A built-in shape. {@link Shape} says what its lengths are. */
    public record Shaped(Shape shape, List<Float> lengths, int segments) implements Source {}

    /** The surface of a grid. */
    public record Made(Recipe recipe) implements Source {}

    public enum Shape {
        /** Its sides along X and Z. */
        PLANE,
        /** Its three sides. */
        BOX,
        /** Its radius. */
        SPHERE,
        /** The radius at the bottom, the radius at the top, and the height. */
        CYLINDER,
        /** The radii of the ring and of the tube. */
        TORUS,
        /** The tube's radius, then x, y and z of each point. */
        POLYLINE
    }

    @Override
    public String asset() {
        return source instanceof Stored stored ? stored.asset : "";
    }

    @Override
    public List<String> assets() {
        return source instanceof Made made ? made.recipe.assets() : List.of(asset());
    }

    /**
     * A random spot, as likely as its area is in the world. A spot is a triangle's number, the weights of its second
     * and third corners, and 0 if there is no such spot.
     */
    public Expr scatter(Expr randomBits, Expr worldFromModel) {
        return Expr.lookup(this, "scatter", Type.VEC4, randomBits, worldFromModel);
    }

    /** The spot in the plane of a triangle that has a UV. */
    public Expr spotAt(Expr triangle, Expr uv) {
        return Expr.lookup(this, "spotAt", Type.VEC4, triangle, uv);
    }

    public Expr position(Expr spot) {
        return Expr.lookup(this, "positionAt", Type.VEC3, spot);
    }

    /** Where it is when no clip plays. */
    public Expr restPosition(Expr spot) {
        return Expr.lookup(this, "restPositionAt", Type.VEC3, spot);
    }

    public Expr normal(Expr spot) {
        return Expr.lookup(this, "normalAt", Type.VEC3, spot);
    }

    public Expr velocity(Expr spot) {
        return Expr.lookup(this, "velocityAt", Type.VEC3, spot);
    }

    public Expr uv(Expr spot) {
        return Expr.lookup(this, "uvAt", Type.VEC2, spot);
    }

    /** The base colour of the file's material, times the vertex colour. */
    public Expr color(Expr spot) {
        return Expr.lookup(this, "colorAt", Type.VEC4, spot);
    }
}
