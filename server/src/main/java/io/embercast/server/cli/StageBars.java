package io.embercast.server.cli;

import io.embercast.vdb.Work;
import java.io.PrintWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A progress bar for each stage of a volume tool that takes a while. */
final class StageBars implements Work.Progress, AutoCloseable {
    private final PrintWriter err;
    private @Nullable ProgressBar bar;
    private String stage = "";

    StageBars(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void show(String newStage, double share) {
        if (bar == null || !newStage.equals(stage)) {
            close();
            stage = newStage;
            bar = ProgressBar.ifSlow(stage, err);
        }
        bar.show(share);
    }

    @Override
    public void close() {
        Optional.ofNullable(bar).ifPresent(ProgressBar::close);
        bar = null;
    }
}
