package io.embercast.server.cli;

import io.embercast.vdb.Grid;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.sampling.Sampler;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

@Command(name = "sample", description = "Prints a grid's values at points, as a JSON array.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class VolumeSample implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "IN", description = "A volume file.")
    private Path in;

    @Option(
            names = "--at",
            required = true,
            paramLabel = Triples.LABEL,
            converter = Triples.class,
            description = "A point of the world. Repeat it for several.")
    private List<Vec3> points;

    @Option(names = "--index", description = "The points are in index space.")
    private boolean isIndexSpace;

    @Option(names = "--grid", paramLabel = "NAME", description = "Default: the one that a scene would show.")
    private String name = "";

    @Option(
            names = "--sampler",
            paramLabel = "KIND",
            description = "point, trilinear or quadratic. Default: trilinear.")
    private Interpolation interpolation = Interpolation.TRILINEAR;

    @Override
    public Integer call() {
        Grid grid = VolumeInput.open(in).grid(name);
        Sampler sampler = Sampler.of(grid, interpolation);
        ArrayNode values = JsonNodeFactory.instance.arrayNode();
        for (Vec3 point : points) {
            Vec3 index = isIndexSpace ? point : grid.transform().indexFromWorld(point);
            ArrayNode target = grid.valueType().components() == 1 ? values : values.addArray();
            IntStream.range(0, grid.valueType().components())
                    .forEach(component -> target.add(sampler.atIndex(index, component)));
        }
        spec.commandLine().getOut().println(values);
        return 0;
    }
}
