package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One grid of voxels. Its functions take a point in the grid's own space, which is what a volume file calls the world.
 *
 * @param name empty to look for the role's usual names
 */
public record GridResource(Source source, Role role, String name) implements Resource {
    /** What a grid is wanted for. */
    public enum Role {
        /** The fog or the surface. Without a usual name, it is the first grid of numbers. */
        MAIN("density", "smoke", "fog", "cloud", "surface", "sdf"),
        TEMPERATURE("temperature", "temp", "heat"),
        FLAME("flame", "flames", "fire", "burn"),
        COLOR("color", "colour", "cd", "albedo"),
        VELOCITY("velocity", "vel", "v", "vectors");

        private final String usualNames;

        Role(String... usualNames) {
            this.usualNames = String.join(" ", usualNames);
        }

        /**
         * The grid of a file that has this role: that with the most usual name, whatever its case.
         *
         * @param valueTypes of the grids that can be read, by name and in the file's order
         */
        public Optional<String> pickFrom(Map<String, String> valueTypes) {
            Stream<String> named = Arrays.stream(usualNames.split(" ", -1))
                    .flatMap(usual -> valueTypes.keySet().stream().filter(usual::equalsIgnoreCase));
            // Floats first, then any numbers, then vectors.
            Stream<String> any = Stream.of("float|half|double", "(?!vec).*", ".*")
                    .flatMap(type -> valueTypes.entrySet().stream()
                            .filter(it -> it.getValue().matches(type)))
                    .map(Map.Entry::getKey);
            return (this == MAIN ? Stream.concat(named, any) : named).findFirst();
        }

        /** The role's name under {@code volume.} in formulas. */
        public String word() {
            return this == MAIN ? "density" : name().toLowerCase(Locale.ROOT);
        }

        /** The input of a volume that names this grid. */
        public String input() {
            return this == MAIN ? "grid" : word() + "Grid";
        }
    }

    public sealed interface Source {}

    /** A volume file, or a numbered sequence of them that plays on the clock. */
    public record Stored(String asset, float framesPerSecond, float startSeconds, boolean loops) implements Source {
        /** The frame, counted from 0, that a sequence shows at a time. */
        public int frameAt(double seconds, int frames) {
            long frame = (long) Math.floor((seconds - startSeconds) * framesPerSecond + 1e-3);
            return loops ? Math.floorMod(frame, frames) : (int) Math.max(0, Math.min(frame, frames - 1));
        }
    }

    /**
     * Fog in a shape.
     *
     * @param lengths a box's three sides, a torus's two radii, or the one radius of the others
     * @param softness the depth under the surface at which the density reaches 1
     */
    public record Shaped(Shape shape, List<Float> lengths, float softness, float voxelSize) implements Source {}

    /** What volume tools make. */
    public record Made(Recipe recipe) implements Source {}

    public enum Shape {
        BOX,
        SPHERE,
        TORUS,
        OCTAHEDRON
    }

    @Override
    public String asset() {
        return source instanceof Stored stored ? stored.asset : "";
    }

    @Override
    public List<String> assets() {
        return source instanceof Made made ? made.recipe.assets() : List.of(asset());
    }

    /** The stored number, or the length of a vector. */
    public Expr value(Expr point) {
        return Expr.lookup(this, "value", Type.FLOAT, point);
    }

    /** The value; or for a level set, 0 outside and rising to 1 just under the surface. */
    public Expr density(Expr point) {
        return Expr.lookup(this, "density", Type.FLOAT, point);
    }

    /** The stored vector, or a number three times. */
    public Expr vector(Expr point) {
        return Expr.lookup(this, "vector", Type.VEC3, point);
    }

    public Expr gradient(Expr point) {
        return Expr.lookup(this, "gradient", Type.VEC3, point);
    }

    /** Whether the grid holds anything but its background there. */
    public Expr covers(Expr point) {
        return Expr.lookup(this, "covers", Type.BOOL, point);
    }

    /** Of a level set: the outward direction, and in w the signed distance, also far from the narrow band. */
    public Expr surface(Expr point) {
        return Expr.lookup(this, "surface", Type.VEC4, point);
    }

    /** A random point, as likely as the density there. Its w is 0 when the grid is empty. */
    public Expr scatter(Expr randomBits) {
        return Expr.lookup(this, "scatter", Type.VEC4, randomBits);
    }
}
