package io.embercast.server.cli;

import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Work;
import io.embercast.vdb.files.VolumeException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the volume tools share: an output, a memory budget, progress, and a clean end on Ctrl-C. */
@Command(sortOptions = false, abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class VolumeTool implements Callable<Integer> {
    private static final int SECONDS_TO_CLEAN_UP = 10;

    @Spec
    CommandSpec spec;

    @ArgGroup(validate = false, heading = "%nOutput:%n")
    VolumeOutput output = new VolumeOutput();

    @Option(
            names = "--memory",
            paramLabel = "MB",
            order = 100,
            description = "The most that one step may take. Default: half of the heap.")
    private int megabytes = Integer.MAX_VALUE;

    /** A tool that changes one grid of a file, and carries the others over. */
    abstract static class OnFile extends VolumeTool {
        @Parameters(index = "0", paramLabel = "IN", description = "A volume file.")
        Path in;

        @Parameters(index = "1", paramLabel = "OUT", description = ABOUT_OUT)
        Path out;

        @Option(
                names = "--grid",
                paramLabel = "NAME",
                description = "The grid to work on. Default: the one that a scene would show.")
        String gridName = "";

        @Override
        Path out() {
            return out;
        }
    }

    static final String ABOUT_OUT = "A .vdb, .nvdb, .npy, .obj, .glb, .gltf or .csv file. It may be the input.";

    abstract Path out();

    abstract void run(Work work) throws IOException;

    final void write(AnyGrid result, Work work) {
        output.write(out(), result, List::of, Map.of(), work);
    }

    final void writeInPlaceOf(VolumeInput input, String name, AnyGrid result, Work work) {
        output.write(
                out(),
                result,
                named -> input.replacing(name, named),
                input.file().metadata(),
                work);
    }

    @Override
    public final Integer call() throws IOException {
        ToolException.requirePositive("memory budget", megabytes);
        output.prepare(out());
        StageBars bars = new StageBars(spec.commandLine().getErr());
        Work work = new Work((long) megabytes << 20, bars);
        CountDownLatch ended = new CountDownLatch(1);
        Thread worker = Thread.currentThread();
        Thread onSignal = new Thread(() -> cancel(work, worker, ended), "cancel");
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            run(work);
            return 0;
        } catch (VolumeException failure) {
            // A file that Ctrl-C has closed is not at fault.
            work.check();
            throw failure;
        } finally {
            bars.close();
            ended.countDown();
            if (onSignal.getState() == Thread.State.NEW) {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            }
        }
    }

    /** The interruption ends a write, whose unfinished file is then removed. */
    private static void cancel(Work work, Thread worker, CountDownLatch ended) {
        work.cancel();
        worker.interrupt();
        try {
            ended.await(SECONDS_TO_CLEAN_UP, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
