package io.embercast.engine.view;

import io.embercast.engine.gl.Coverage;
import io.embercast.engine.gl.Program;
import org.jspecify.annotations.Nullable;

/**
 * Every draw of one of the effect's objects goes through {@link #submit}, so that a frame's cost is counted from the draws
 * that really make it. While a tally is open, those of its view only count pixels. Those for shadow maps and captures are
 * still made, since what is lit by them is kept.
 */
public final class DrawTally implements AutoCloseable {
    /** A context belongs to one thread. */
    private static final ThreadLocal<@Nullable DrawTally> OPEN = new ThreadLocal<>();

    /** A view, and what counts its pixels. */
    public record Sheet(View view, Coverage coverage) {}

    private final Sheet coarse;
    private final Sheet fine;
    private int draws;

    private DrawTally(Sheet coarse, Sheet fine) {
        this.coarse = coarse;
        this.fine = fine;
    }

    /**
     * Starts counting, on this thread.
     *
     * @param coarse for the frame, which may be small, since a mesh or a volume covers the same share of any picture
     * @param fine the same camera in the screen's own pixels, which decide how large a small particle is drawn
     */
    public static DrawTally open(Sheet coarse, Sheet fine) {
        DrawTally tally = new DrawTally(coarse, fine);
        OPEN.set(tally);
        return tally;
    }

    static boolean isOpen() {
        return OPEN.get() != null;
    }

    /** Whether this view's pixels are being counted, which takes triangles. */
    public static boolean counts(View view) {
        DrawTally tally = OPEN.get();
        return tally != null && tally.coarse.view.equals(view);
    }

    /** Makes one draw, whose program and target are bound. */
    public static void submit(View view, Runnable draw) {
        DrawTally tally = noteDraw(view);
        if (tally == null) {
            draw.run();
        } else {
            tally.coarse.coverage.count(draw);
        }
    }

    /** The same for the quads of particles. */
    public static void submitQuads(View view, Program program, int quads) {
        DrawTally tally = noteDraw(view);
        if (tally == null) {
            program.drawQuads(quads);
        } else {
            tally.fine.view.bind(program);
            tally.fine.coverage.count(() -> program.drawQuads(quads));
        }
    }

    /** Gives the tally that counts this view's pixels. */
    private static @Nullable DrawTally noteDraw(View view) {
        DrawTally tally = OPEN.get();
        if (tally != null) {
            tally.draws++;
        }
        return counts(view) ? tally : null;
    }

    public int draws() {
        return draws;
    }

    @Override
    public void close() {
        OPEN.remove();
    }
}
