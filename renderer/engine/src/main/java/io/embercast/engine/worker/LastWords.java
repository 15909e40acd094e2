package io.embercast.engine.worker;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Logs where each thread stands just before a heartbeat is overdue, since the server's kill leaves no trace. */
final class LastWords {
    private static final long LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Thread thread = new Thread(this::watch, "last-words");
    private final Consumer<String> log;
    private volatile long dueNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Pulse.LONG_MILLISECONDS);

    private LastWords(Consumer<String> log) {
        this.log = log;
    }

    static LastWords writtenTo(Consumer<String> log) {
        LastWords words = new LastWords(log);
        words.thread.setDaemon(true);
        words.thread.start();
        return words;
    }

    /** Says within what time the next heartbeat is promised. */
    void promise(int milliseconds) {
        long due = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(milliseconds) - LEAD_NANOS;
        boolean isNearer = due - dueNanos < 0;
        dueNanos = due;
        if (isNearer) {
            LockSupport.unpark(thread);
        }
    }

    private void watch() {
        while (true) {
            long due = dueNanos;
            if (due - System.nanoTime() > 0) {
                LockSupport.parkNanos(due - System.nanoTime());
                continue;
            }
            log.accept("The worker is about to miss its deadline." + stacks());
            while (dueNanos == due) {
                LockSupport.parkNanos(LEAD_NANOS);
            }
        }
    }

    /** Of the threads that are in our own code. */
    static String stacks() {
        StringBuilder text = new StringBuilder();
        Thread.getAllStackTraces().forEach((other, stack) -> {
            if (!other.isDaemon()
                    && Stream.of(stack).anyMatch(it -> it.getClassName().startsWith("io.embercast."))) {
                text.append("\nThe thread ").append(other.getName()).append(" is");
                Stream.of(stack).forEach(it -> text.append("\n  at ").append(it));
            }
        });
        return text.toString();
    }
}
