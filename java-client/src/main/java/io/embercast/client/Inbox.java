package io.embercast.client;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What has come from the socket's thread, until a test's thread takes it. */
final class Inbox<T> {
    /** A value that changes in each step fills this in a few minutes. The oldest then goes. */
    private static final int CAPACITY = 16_384;

    private final Deque<T> items = new ArrayDeque<>();
    private final Duration timeout;
    private @Nullable EmbercastException ending;

    Inbox(Duration timeout) {
        this.timeout = timeout;
    }

    synchronized void add(T item) {
        if (items.size() == CAPACITY) {
            items.removeFirst();
        }
        items.addLast(item);
        notifyAll();
    }

    synchronized boolean isEmpty() {
        return items.isEmpty();
    }

    /** What has come can still be taken. */
    synchronized void end(EmbercastException reason) {
        ending = reason;
        notifyAll();
    }

    /** Takes the first that is wanted, and all before it. */
    synchronized T await(Predicate<T> isWanted, Supplier<String> whatIsMissing) {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (true) {
            T item = items.pollFirst();
            if (item == null) {
                awaitMore(deadline, whatIsMissing);
            } else if (isWanted.test(item)) {
                return item;
            }
        }
    }

    private synchronized void awaitMore(long deadline, Supplier<String> whatIsMissing) {
        if (ending != null) {
            throw new EmbercastException(ending.code(), String.valueOf(ending.getMessage()), ending);
        }
        long left = deadline - System.nanoTime();
        if (left <= 0) {
            throw new EmbercastException("timeout", "After " + timeout.toMillis() + " ms, " + whatIsMissing.get());
        }
        try {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        } catch (InterruptedException interruption) {
            throw EmbercastException.interrupted(interruption);
        }
    }
}
