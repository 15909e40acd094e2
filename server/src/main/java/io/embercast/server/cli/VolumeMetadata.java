package io.embercast.server.cli;

import io.embercast.graph.plan.GridResource;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "metadata",
        description = "Changes the metadata of a grid or of the file. `embercast inspect` prints a grid's.")
final class VolumeMetadata extends VolumeTool.OnFile {
    private static final Pattern TYPED =
            Pattern.compile("(float|double|int32|int64|bool|vec3[sdi]|string):(.*)", Pattern.DOTALL);
    private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "Such as author=Ann, radius=50.0, center=10,15,10 or frame=int64:7. name and class are the grid's own.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--remove", paramLabel = "KEY", description = "An entry to remove.")
    private List<String> removals = new ArrayList<>();

    @Option(names = "--file", description = "Changes the file's own metadata.")
    private boolean isOfFile;

    @Override
    void run(Work work) {
        if (!VolumeOutput.formatOf(out).equals("vdb")) {
            throw new ToolException(out + ": only a .vdb file keeps metadata");
        }
        VolumeInput input = VolumeInput.open(in);
        String name = input.nameFor(gridName, GridResource.Role.MAIN);
        AnyGrid grid = input.file().readAny(List.of(name)).get(0);
        if (isOfFile) {
            output.write(
                    out,
                    grid,
                    named -> input.replacing(name, named),
                    changed(input.file().metadata()),
                    work);
            return;
        }
        AnyGrid result =
                grid.withMetadata(changed(grid.metadata())).withName(settings.getOrDefault("name", grid.name()));
        String label = settings.getOrDefault("class", removals.contains("class") ? GridClass.UNKNOWN.label() : "");
        if (!label.isEmpty() && result instanceof Grid voxels) {
            if (!GridClass.withLabel(label).label().equalsIgnoreCase(label)) {
                throw new ToolException(
                        "a grid's class is unknown, level set, fog volume or staggered, not " + Words.quote(label));
            }
            result = voxels.withClass(GridClass.withLabel(label));
        }
        writeInPlaceOf(input, name, result, work);
    }

    private Map<String, MetadataValue> changed(Map<String, MetadataValue> entries) {
        Map<String, MetadataValue> result = new TreeMap<>(entries);
        removals.forEach(result::remove);
        settings.forEach((key, text) -> result.put(key, valueOf(key, text)));
        return result;
    }

    private static MetadataValue valueOf(String key, String text) {
        Matcher typed = TYPED.matcher(text);
        String label = typed.matches() ? typed.group(1) : typeOf(text);
        String written = typed.matches() ? typed.group(2) : text;
        if (label.equals("string")) {
            return MetadataValue.of(written);
        }
        ValueType type = ValueType.withLabel(label).orElseThrow();
        try {
            return MetadataValue.of(
                    type == ValueType.INT64
                            ? type.ofLong(Long.parseLong(written))
                            : type.of(Arrays.stream(written.replace("true", "1")
                                            .replace("false", "0")
                                            .split(",", -1))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray()));
        } catch (IllegalArgumentException wrong) {
            throw new ToolException(
                    "the value of " + Words.quote(key) + ", " + Words.quote(written) + ", is no " + label);
        }
    }

    private static String typeOf(String text) {
        if (text.matches("true|false")) {
            return "bool";
        }
        if (text.matches("-?(0|[1-9]\\d{0,17})")) {
            return text.length() < 10 ? "int32" : "int64";
        }
        if (text.matches(NUMBER + "(," + NUMBER + "){2}")) {
            return text.matches("[-\\d,]+") ? "vec3i" : "vec3d";
        }
        return text.matches(NUMBER) && !text.matches("\\d+") ? "double" : "string";
    }
}
