package io.embercast.graph.plan;

import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Term;

/** The numbers that the engine sets on its tape before each step and each frame. */
public final class Signals {
    /** Seconds: the end of the step, or the time of the frame. */
    public static final Term.Signal TIME = new Term.Signal("time");
    /** The number of the step, which ends at {@code step / stepsPerSecond}. */
    public static final Term.Signal STEP = new Term.Signal("step");
    /** How many seconds a frame lies past its step. */
    public static final Term.Signal SINCE_STEP = new Term.Signal("sinceStep");

    private Signals() {}

    /** How many particles of a system were alive after the last finished step. */
    public static Term.Signal count(String system) {
        return new Term.Signal("count " + system);
    }

    /** Sets the time, at or after the end of a step. */
    public static void setClock(Tape tape, long step, double seconds, int stepsPerSecond) {
        tape.set(STEP, (float) step);
        tape.set(TIME, (float) seconds);
        tape.set(SINCE_STEP, (float) Math.max(0, seconds - (double) step / stepsPerSecond));
    }
}
