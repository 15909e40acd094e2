package io.embercast.graph.plan;

import io.embercast.graph.expr.Term;

/** The numbers that the engine sets on its tape before each step and each frame. */
public final class Signals {
    /** Seconds: the end of the step, or the time of the frame. */
    public static final Term.Signal TIME = new Term.Signal("time");
    /** The number of the step, which ends at {@code step / stepsPerSecond}. */
    public static final Term.Signal STEP = new Term.Signal("step");
    /** How many seconds a frame lies past its step. */
    public static final Term.Signal SINCE_STEP = new Term.Signal("sinceStep");

    public static final Term.Signal TAP = new Term.Signal("tap");

    private Signals() {}

    /** How many particles of a system were alive after the last finished step. */
    public static Term.Signal count(String system) {
        return new Term.Signal("count " + system);
    }
}
