package io.embercast.graph.document;

import io.embercast.graph.plan.GridResource;
import io.embercast.graph.problems.EffectException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Fits the template for a bare volume to what its file holds. */
final class VolumeScene {
    /** Across the whole volume at its mean density: solid enough to have a form, and thin at its edges. */
    private static final double OPTICAL_DEPTH = 24;

    /** The radiance of the hottest part of a flame that is a tenth of the volume wide. */
    private static final double FLAME_RADIANCE = 4;

    private static final int MOST_POINTS = 4_000_000;

    private final ObjectNode effect;
    private final Map<String, JsonNode> grids = new LinkedHashMap<>();

    private VolumeScene(ObjectNode effect, JsonNode inspected) {
        this.effect = effect;
        inspected
                .path("grids")
                .valueStream()
                .filter(grid -> !grid.has("problem") && !grid.has("points"))
                .forEach(grid -> grids.put(grid.path("name").asString(""), grid));
    }

    /** The first grid of a file that has nothing but points to show. */
    static Optional<JsonNode> onlyPoints(JsonNode inspected) {
        List<JsonNode> readable = inspected
                .path("grids")
                .valueStream()
                .filter(grid -> !grid.has("problem"))
                .toList();
        return readable.stream().allMatch(grid -> grid.has("points"))
                ? readable.stream().findFirst()
                : Optional.empty();
    }

    /** A particle stands for each point, and is about half as wide as they are apart. */
    static void fitPoints(ObjectNode template, JsonNode grid) {
        int count = Math.max(1, Math.min(grid.path("points").asInt(0), MOST_POINTS));
        template.withObject("/nodes/dots/inputs").put("capacity", count);
        template.withObject("/nodes/all/inputs").put("count", count);
        template.withObject("/nodes/spacing/inputs")
                .put("b", Double.parseDouble(rounded(0.5 * widthOf(grid) / Math.cbrt(count))));
    }

    static void fit(ObjectNode template, JsonNode inspected, String displayName) {
        VolumeScene scene = new VolumeScene(template, inspected);
        JsonNode main = scene.gridFor(GridResource.Role.MAIN)
                .orElseThrow(() -> new EffectException(
                        "unsupported-asset",
                        inspected
                                .path("grids")
                                .path(0)
                                .path("problem")
                                .asString(displayName + ": the file holds no grid")));
        scene.offerGrids(main);
        if (main.path("class").asString("").equals("level set")) {
            scene.makeSurface();
        } else {
            scene.makeFog(main);
        }
        if (inspected.path("frames").asInt(1) > 1) {
            scene.inputs().put("source", "=sequence(voxels, fps)");
        } else {
            scene.parameters().remove("fps");
        }
    }

    private Optional<JsonNode> gridFor(GridResource.Role role) {
        Map<String, String> types = new LinkedHashMap<>();
        grids.forEach((name, grid) -> types.put(name, grid.path("valueType").asString("")));
        return role.pickFrom(types).map(grids::get);
    }

    private void offerGrids(JsonNode main) {
        List<String> names =
                grids.keySet().stream().filter(name -> !name.matches("[=#].*")).toList();
        if (names.size() > 1 && names.contains(main.path("name").asString(""))) {
            names.forEach(parameters()
                    .withObjectProperty("grid")
                    .set("value", main.path("name"))
                    .putArray("options")::add);
        } else {
            parameters().remove("grid");
            inputs().remove("grid");
        }
    }

    private void makeSurface() {
        parameters().remove(List.of("density", "fire"));
        parameters().withObjectProperty("color").put("value", "#d9b08c");
        parameters().withObjectProperty("sunAngle").put("value", -45);
        inputs().remove("multipleScattering");
    }

    private void makeFog(JsonNode main) {
        effect.withObjectProperty("nodes").remove("fill");
        double mean = Math.abs(main.path("mean").asDouble(1));
        double extinction = OPTICAL_DEPTH / (mean > 0 ? mean : 1) / widthOf(main);
        inputs().put("absorption", "=density * " + rounded(0.1 * extinction));
        inputs().put("scattering", "=density * " + rounded(0.9 * extinction));
        if (gridFor(GridResource.Role.COLOR).isPresent()) {
            inputs().put("color", "=color.rgb * volume.color");
        }
        // Smoke that is warm and has an empty flame grid is not on fire.
        Optional<GridResource.Role> hot = Stream.of(GridResource.Role.FLAME, GridResource.Role.TEMPERATURE)
                .filter(role -> gridFor(role).isPresent())
                .findFirst()
                .filter(role -> gridFor(role).orElseThrow().path("max").asDouble(0) > 0);
        hot.ifPresentOrElse(this::ignite, () -> parameters().remove("fire"));
    }

    private void ignite(GridResource.Role role) {
        JsonNode grid = gridFor(role).orElseThrow();
        String heat = "volume." + role.word() + " / " + rounded(grid.path("max").asDouble(1));
        inputs().put("glow", "=fire(" + heat + ") * fire * " + rounded(10 * FLAME_RADIANCE / widthOf(grid)));
        // Soot is dark, and lets the flame show.
        parameters().withObjectProperty("color").put("value", "#a8a4a0");
    }

    /** The side of a cube as large as all active voxels. */
    private static double widthOf(JsonNode grid) {
        double voxel = grid.path("voxelSize")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .reduce(1, (a, b) -> a * b);
        return Math.cbrt(Math.max(1, grid.path("activeVoxels").asDouble(1)) * voxel);
    }

    private static String rounded(double number) {
        return BigDecimal.valueOf(Math.min(number, 1e30))
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    private ObjectNode parameters() {
        return effect.withObjectProperty("parameters");
    }

    private ObjectNode inputs() {
        return effect.withObject("/nodes/body/inputs");
    }
}
