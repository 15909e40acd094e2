package io.embercast.vdb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridSummary;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** OpenVDB's own programs, as Debian ships them. A test that needs a missing one is skipped. */
public final class Oracles {
    private static final String PYTHON = "/usr/bin/python3";
    private static final int MAX_VISITED_VOXELS = 20_000;

    private Oracles() {}

    /** Runs a program from {@code /usr/bin}, and gives all that it printed. */
    public static String run(String program, Object... arguments) throws IOException, InterruptedException {
        Path path = Path.of("/usr/bin").resolve(program);
        assumeTrue(Files.isExecutable(path), path + " is not installed");
        List<String> command = Stream.concat(Stream.of(path), Arrays.stream(arguments))
                .map(Object::toString)
                .toList();
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int exitCode = process.waitFor();
        assumeTrue(!output.contains("ModuleNotFoundError"), "python3-openvdb or python3-numpy is not installed");
        assertThat(exitCode).as(output).isZero();
        return output;
    }

    public static String python(String script, Object... arguments) throws IOException, InterruptedException {
        Path path = Path.of(System.getProperty("embercast.root"), "renderer/vdb/src/test/resources/oracles", script);
        return run(
                PYTHON, Stream.concat(Stream.of(path), Arrays.stream(arguments)).toArray());
    }

    /** Holds our reading of a file against python3-openvdb's, for each grid of a type that it knows. */
    static void assertPythonAgrees(Path path) throws IOException, InterruptedException {
        VolumeFile file = VolumeFile.open(path);
        List<String> names = file.grids().stream()
                .filter(grid -> List.of("float", "vec3s", "bool").contains(grid.valueType()))
                .map(GridInfo::name)
                .toList();
        String theirs = python(
                "fingerprint.py", Stream.concat(Stream.of(path), names.stream()).toArray());
        assertThat(names.stream().map(name -> fingerprint(file.read(name))).toList())
                .isEqualTo(theirs.lines().toList());
    }

    private static String fingerprint(Grid grid) {
        GridSummary summary = grid.summary();
        List<Object> fields = new ArrayList<>(List.of(
                summary.valueType(),
                grid.gridClass().label(),
                summary.activeVoxels(),
                summary.leaves(),
                summary.total().nodes() - summary.leaves()));
        fields.addAll(bits(grid.background()));
        Arrays.stream(grid.transform().worldFromIndex(new Vec3(3, -50, 700)).toArray())
                .forEach(number -> fields.add((long) Math.rint(1e6 * number)));
        summary.total().bounds().ifPresent(box -> {
            Stream.of(box.min(), box.max())
                    .forEach(corner -> fields.addAll(List.of(corner.x(), corner.y(), corner.z())));
            fields.add(
                    valuesChecksum(grid, box.min().plus(-1, -1, -1), box.max().plus(1, 1, 1)));
            boolean visited = summary.levels().get(0).activeVoxels() <= MAX_VISITED_VOXELS;
            fields.add(
                    visited
                            ? grid.tree()
                                    .activeValues()
                                    .mapToLong(Oracles::positionChecksum)
                                    .sum()
                            : 0);
            if (grid.valueType() == ValueType.FLOAT) {
                fields.addAll(bits(summary.min().orElseThrow()));
                fields.addAll(bits(summary.max().orElseThrow()));
            }
        });
        return fields.stream().map(Object::toString).collect(Collectors.joining(" "));
    }

    private static List<Long> bits(Value value) {
        return Arrays.stream(value.toArray())
                .mapToObj(number -> Double.doubleToLongBits(number + 0.0))
                .toList();
    }

    private static long valuesChecksum(Grid grid, Coord low, Coord high) {
        Accessor voxels = grid.tree().accessor();
        CRC32 checksum = new CRC32();
        for (int x = low.x(); x <= high.x(); x++) {
            Output plane = new Output();
            for (int y = low.y(); y <= high.y(); y++) {
                for (int z = low.z(); z <= high.z(); z++) {
                    for (int component = 0; component < grid.valueType().components(); component++) {
                        plane.floats(voxels.get(x, y, z, component) + 0.0);
                    }
                }
            }
            checksum.update(plane.written());
        }
        return checksum.getValue();
    }

    private static long positionChecksum(Tile tile) {
        Output corners = new Output();
        corners.coord(tile.bounds().min());
        corners.coord(tile.bounds().max());
        CRC32 checksum = new CRC32();
        checksum.update(corners.written());
        return checksum.getValue();
    }
}
