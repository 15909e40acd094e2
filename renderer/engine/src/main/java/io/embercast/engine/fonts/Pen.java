package io.embercast.engine.fonts;

import java.awt.geom.Path2D;
import org.lwjgl.util.harfbuzz.HarfBuzz;

/** Has HarfBuzz draw glyphs into paths. Its callbacks last as long as the process, so there is one pen. */
final class Pen {
    /** These keep a damaged font from asking for endless work. */
    private static final int MAX_EDGES = 4000;

    private static final double MAX_EMS = 8;
    private static final Pen ONLY = new Pen();

    private final long functions = HarfBuzz.hb_draw_funcs_create();
    private Path2D.Double path = new Path2D.Double();
    private int edges;

    private Pen() {
        HarfBuzz.hb_draw_funcs_set_move_to_func(
                functions, (funcs, data, state, x, y, user) -> add(() -> path.moveTo(ems(x), ems(y))), 0, null);
        HarfBuzz.hb_draw_funcs_set_line_to_func(
                functions, (funcs, data, state, x, y, user) -> add(() -> path.lineTo(ems(x), ems(y))), 0, null);
        HarfBuzz.hb_draw_funcs_set_quadratic_to_func(
                functions,
                (funcs, data, state, ax, ay, x, y, user) -> add(() -> path.quadTo(ems(ax), ems(ay), ems(x), ems(y))),
                0,
                null);
        HarfBuzz.hb_draw_funcs_set_cubic_to_func(
                functions,
                (funcs, data, state, ax, ay, bx, by, x, y, user) ->
                        add(() -> path.curveTo(ems(ax), ems(ay), ems(bx), ems(by), ems(x), ems(y))),
                0,
                null);
    }

    /** In ems, with Y up. */
    static Path2D trace(long font, int glyph) {
        synchronized (ONLY) {
            ONLY.path = new Path2D.Double();
            ONLY.edges = 0;
            HarfBuzz.hb_font_draw_glyph(font, glyph, ONLY.functions, 0);
            return ONLY.edges > MAX_EDGES ? new Path2D.Double() : ONLY.path;
        }
    }

    private void add(Runnable stroke) {
        if (++edges <= MAX_EDGES) {
            stroke.run();
        }
    }

    private static double ems(float units) {
        return Float.isNaN(units) ? 0 : Math.max(-MAX_EMS, Math.min(units / Typeface.UNITS_PER_EM, MAX_EMS));
    }
}
