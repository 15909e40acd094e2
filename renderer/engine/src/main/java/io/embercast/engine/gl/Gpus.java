package io.embercast.engine.gl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Which of a machine's GPUs this process uses. The server tells each worker, so that they spread over all. */
public final class Gpus {
    private static volatile int count;

    private Gpus() {}

    /** From 0, in the driver's order. */
    public static int chosen() {
        return Integer.getInteger("embercast.gpu", 0);
    }

    /** How many EGL lists, once a context has been opened. */
    public static int count() {
        return count;
    }

    static void found(int gpus) {
        count = gpus;
    }

    /** The chosen one first, and the others after it in case that does not open. */
    public static <T> List<T> chosenFirst(List<T> devices) {
        var ordered = new ArrayList<>(devices);
        Collections.rotate(ordered, -chosen());
        return ordered;
    }
}
