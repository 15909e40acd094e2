package io.embercast.server.cli;

import io.embercast.engine.assets.Inspector;
import io.embercast.graph.document.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "inspect",
        description = "Describes an asset, as JSON.",
        footer = {
            "%nIt reads the whole file, so one that passes can be drawn. The kind is told by the"
                    + " content, and not by the name. Each kind has these fields:",
            "",
            "- image: width, height, and cubemapLayout if it opens as a sky.",
            "- model: triangles, vertices, boundsMin and boundsMax in metres at rest, animations"
                    + " (their names), animationSeconds, warnings.",
            "- volume: frames, and the grids of the fullest. Each has name, valueType, class,"
                    + " activeVoxels, leaves, indexMin, indexMax, voxelSize, worldFromIndex, background,"
                    + " metadata, and the min, max and mean of its active values; the same figures for each of"
                    + " its levels; and a problem if it cannot be drawn. A point grid has points, attributes and"
                    + " groups.",
            "- video: width, height, duration, frames.",
            "- audio: duration, sampleRate, channels.",
            "- font: fontName, glyphs, variable."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "ASSET", description = "A file, or a folder or a zip of files that belong together.")
    private Path file;

    @Override
    public Integer call() throws IOException {
        spec.commandLine().getOut().println(JsonText.pretty(Inspector.inspect(file, file.toString())));
        return 0;
    }
}
