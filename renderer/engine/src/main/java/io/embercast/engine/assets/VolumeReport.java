package io.embercast.engine.assets;

import io.embercast.engine.grids.VolumeFrames;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridSummary;
import io.embercast.vdb.Statistics;
import io.embercast.vdb.Value;
import io.embercast.vdb.files.GridInfo;
import io.embercast.vdb.files.VolumeException;
import io.embercast.vdb.files.VolumeFile;
import io.embercast.vdb.points.PointGrid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The grids of a volume, as JSON. A sequence is described by its fullest frame. */
final class VolumeReport {
    private static final List<String> LEVELS = List.of("leaf", "lower", "upper", "root");
    private static final JsonMapper JSON = JsonMapper.shared();

    private VolumeReport() {}

    static ObjectNode of(VolumeFrames frames) throws IOException {
        ObjectNode report = JSON.createObjectNode().put("kind", "volume").put("frames", frames.count());
        return report.set("grids", frames.readFullest(VolumeReport::gridsOf));
    }

    /** A grid that cannot be read is listed with its problem, unless it is all that there is. */
    private static ArrayNode gridsOf(VolumeFile file) {
        ArrayNode grids = JSON.createArrayNode();
        List<VolumeException> failures = new ArrayList<>();
        for (GridInfo info : file.grids()) {
            ObjectNode json = grids.addObject().put("name", info.name()).put("valueType", info.valueType());
            try {
                if (info.isReadable() && info.holdsPoints()) {
                    describe(file.summarize(info.name()), json);
                    describe(file.readPoints(info.name()), json);
                } else if (info.isReadable()) {
                    Grid grid = file.read(info.name());
                    describe(grid.summary(), json);
                    putMean(grid, json);
                } else {
                    describe(file.summarize(info.name()), json);
                }
                info.problem().ifPresent(problem -> json.put("problem", problem));
            } catch (VolumeException unreadable) {
                failures.add(unreadable);
                json.put("problem", unreadable.getMessage());
            }
        }
        if (!failures.isEmpty() && failures.size() == grids.size()) {
            throw failures.get(0);
        }
        return grids;
    }

    private static void describe(GridSummary grid, ObjectNode json) {
        json.put("class", grid.gridClass().label()).put("leaves", grid.leaves());
        putStatistics(grid.total(), json);
        json.set("voxelSize", JSON.valueToTree(grid.voxelSize().toArray()));
        json.set("worldFromIndex", JSON.valueToTree(grid.transform().worldFromIndexMatrix()));
        json.set("background", valueOf(grid.background()));
        ArrayNode levels = json.putArray("levels");
        for (int level = 0; level < LEVELS.size(); level++) {
            Statistics held = grid.levels().get(level);
            putStatistics(
                    held, levels.addObject().put("level", LEVELS.get(level)).put("nodes", held.nodes()));
        }
        ObjectNode metadata = json.putObject("metadata");
        grid.metadata().forEach((key, value) -> metadata.put(key, Words.shorten(String.valueOf(value.decoded()))));
    }

    private static void describe(PointGrid points, ObjectNode json) {
        ArrayNode attributes = json.put("points", points.count()).putArray("attributes");
        points.attributes()
                .forEach((name, attribute) -> attributes
                        .addObject()
                        .put("name", name)
                        .put("type", attribute.type().valueType())
                        .put("codec", attribute.type().codec().label())
                        .put("stride", attribute.stride()));
        ObjectNode groups = json.putObject("groups");
        points.groups().forEach((name, members) -> groups.put(name, members.cardinality()));
    }

    private static void putStatistics(Statistics statistics, ObjectNode json) {
        json.put("activeVoxels", statistics.activeVoxels()).put("activeTiles", statistics.activeTiles());
        json.set("indexMin", statistics.bounds().map(box -> coordOf(box.min())).orElse(null));
        json.set("indexMax", statistics.bounds().map(box -> coordOf(box.max())).orElse(null));
        json.set("min", statistics.min().map(VolumeReport::valueOf).orElse(null));
        json.set("max", statistics.max().map(VolumeReport::valueOf).orElse(null));
    }

    private static void putMean(Grid grid, ObjectNode json) {
        long voxels = json.path("activeVoxels").asLong();
        if (grid.valueType().components() == 1 && voxels > 0) {
            double inLeaves = grid.tree().leaves().stream()
                    .mapToDouble(leaf -> leaf.activeMask()
                            .slotsOn()
                            .mapToDouble(slot -> leaf.get(slot, 0))
                            .filter(Double::isFinite)
                            .sum())
                    .sum();
            double inTiles = grid.tree()
                    .activeTiles()
                    .mapToDouble(tile -> tile.value().asDouble() * (double) tile.voxels())
                    .sum();
            json.set("mean", numberOf((inLeaves + inTiles) / (double) voxels));
        }
    }

    private static JsonNode coordOf(Coord voxel) {
        return JSON.createArrayNode().add(voxel.x()).add(voxel.y()).add(voxel.z());
    }

    private static JsonNode valueOf(Value value) {
        if (value.type().components() > 1) {
            return JSON.createArrayNode()
                    .addAll(Arrays.stream(value.toArray())
                            .mapToObj(VolumeReport::numberOf)
                            .toList());
        }
        return value.type().isFloatingPoint()
                ? numberOf(value.asDouble())
                : JSON.getNodeFactory().numberNode(value.asLong());
    }

    /** JSON has no infinity. */
    private static JsonNode numberOf(double number) {
        return Double.isFinite(number) ? JSON.getNodeFactory().numberNode(number) : JSON.nullNode();
    }
}
