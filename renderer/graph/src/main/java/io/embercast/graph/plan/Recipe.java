package io.embercast.graph.plan;

import io.embercast.graph.expr.Resource;
import io.embercast.graph.problems.Fault;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A volume tool with its settings and the recipes of its inputs. It gives a grid, points or a mesh. Recipes that would
 * give the same are equal, whatever their nodes are called.
 */
public final class Recipe {
    private static final int MAX_DEPTH = 200;

    /** Most are node types, whose inputs name the settings. */
    public enum Tool {
        /** The {@link GridResource} at {@code source}. */
        READ,
        /** The same, where no name means the first point grid. */
        READ_POINTS,
        /** The {@link ModelResource} at {@code source}, at a {@code time}. */
        READ_MODEL,
        /** Moves its input by a {@code matrix}. */
        PLACE,
        LEVEL_SET_SPHERE,
        LEVEL_SET_BOX,
        LEVEL_SET_TORUS,
        MESH_TO_LEVEL_SET,
        GRID_TO_LEVEL_SET,
        LEVEL_SET_TO_FOG,
        GRID_TO_MESH,
        FLOOD_FILL,
        FILL_GRID,
        CSG_UNION,
        CSG_INTERSECTION,
        CSG_DIFFERENCE,
        COMBINE_GRIDS,
        MAP_GRID,
        PRUNE_GRID,
        RESAMPLE_GRID,
        GRID_GRADIENT,
        DILATE_GRID,
        ERODE_GRID,
        OFFSET_LEVEL_SET,
        SMOOTH_GRID,
        SCATTER_POINTS,
        MESH_POINTS,
        /** The {@link Simulation} at {@code source}, if there is one. */
        PARTICLE_POINTS,
        SELECT_POINTS,
        SET_POINT_ATTRIBUTE,
        MOVE_POINTS,
        ADVECT_POINTS,
        POINTS_TO_FOG;

        public static Tool withWord(String word) {
            return Arrays.stream(values())
                    .filter(tool -> tool.word().equals(word))
                    .findFirst()
                    .orElseThrow();
        }

        /** As a node type is spelled. */
        public String word() {
            return Pattern.compile("_(.)")
                    .matcher(name().toLowerCase(Locale.ROOT))
                    .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
        }
    }

    private final Tool tool;
    private final List<Recipe> inputs;
    private final Map<String, Object> settings;
    private final List<Resource> sources;
    private final int depth;

    // Inputs may be shared, so a walk through them could take for ever.
    private final UUID digest;

    /** A setting is a text, a list of floats, an {@link EachFormula} or a resource. */
    public Recipe(Tool tool, List<Recipe> inputs, Map<String, Object> settings) {
        this.tool = tool;
        this.inputs = List.copyOf(inputs);
        this.settings = new TreeMap<>(settings);
        Stream<Resource> own = settings.get("source") instanceof Resource source ? Stream.of(source) : Stream.empty();
        sources = Stream.concat(own, inputs.stream().flatMap(input -> input.sources.stream()))
                .distinct()
                .toList();
        depth = 1 + inputs.stream().mapToInt(input -> input.depth).max().orElse(0);
        if (depth > MAX_DEPTH) {
            throw new Fault("too-large", "a chain of volume tools is at most " + MAX_DEPTH + " long.");
        }
        digest = UUID.nameUUIDFromBytes((tool + " " + inputs + this.settings).getBytes(StandardCharsets.UTF_8));
    }

    /** The recipe of a grid that may come from anywhere. */
    public static Recipe of(GridResource grid, Tool reading) {
        return grid.source() instanceof GridResource.Made made
                ? made.recipe()
                : new Recipe(reading, List.of(), Map.of("source", grid));
    }

    public Tool tool() {
        return tool;
    }

    public List<Recipe> inputs() {
        return inputs;
    }

    public <T> T setting(String name, Class<T> type) {
        return type.cast(Objects.requireNonNull(settings.get(name), name));
    }

    public boolean has(String name) {
        return settings.containsKey(name);
    }

    public String text(String name) {
        return setting(name, String.class);
    }

    /** By way of their shortest decimals, so that 0.1 is a tenth, as it is on the command line. */
    public double[] numbers(String name) {
        List<?> numbers = setting(name, List.class);
        return numbers.stream()
                .mapToDouble(number -> Double.parseDouble(number.toString()))
                .toArray();
    }

    public double number(String name) {
        return numbers(name)[0];
    }

    /** The files and shapes that it starts from, in the order of its inputs. */
    public List<Resource> sources() {
        return sources;
    }

    public List<String> assets() {
        return sources.stream().flatMap(it -> it.assets().stream()).distinct().toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Recipe recipe && digest.equals(recipe.digest);
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }

    @Override
    public String toString() {
        return digest.toString();
    }
}
