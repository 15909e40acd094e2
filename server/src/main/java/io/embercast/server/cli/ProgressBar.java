package io.embercast.server.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Progress on stderr: redrawn in place on a terminal, and a line now and then in a log. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;

    private final String task;
    private final PrintWriter err;
    private final boolean isTerminal = isTerminal();
    private final long startNanos = System.nanoTime();
    private long dueNanos;
    private boolean isShown;
    private boolean isDone;

    private ProgressBar(String task, PrintWriter err, Duration delay) {
        this.task = task;
        this.err = err;
        dueNanos = startNanos + delay.toNanos();
    }

    static ProgressBar always(String task, PrintWriter err) {
        return new ProgressBar(task, err, Duration.ZERO);
    }

    /** One that stays hidden for work that is over in a moment. */
    static ProgressBar ifSlow(String task, PrintWriter err) {
        return new ProgressBar(task, err, Duration.ofSeconds(2));
    }

    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException unknown) {
            return false;
        }
    }

    /** Takes the share that is done, from 0 to 1. */
    void show(double share) {
        long now = System.nanoTime();
        if (!(share > 0 && share <= 1) || isDone || (now < dueNanos && !(share == 1 && isShown))) {
            return;
        }
        dueNanos = now + TimeUnit.MILLISECONDS.toNanos(isTerminal ? 100 : 2000);
        isShown = true;
        isDone = share == 1;
        int filled = (int) (share * WIDTH);
        long secondsLeft = Math.round((now - startNanos) / 1e9 * (1 - share) / share);
        String line = String.format(
                Locale.ROOT,
                "%s [%s%s] %3d%%, %d s left",
                task,
                "#".repeat(filled),
                "-".repeat(WIDTH - filled),
                (int) (100 * share),
                secondsLeft);
        err.print(isTerminal ? "\r" + line + "\033[K" : line + "\n");
        err.flush();
    }

    @Override
    public void close() {
        if (isShown && isTerminal) {
            err.println();
        }
    }
}
