package io.embercast.engine.outputs;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.glsl.ShaderTemplate;

/**
 * The fixed-point sums that splats go to. They are added to the canvas's light before anything else is blended over it.
 * Each half of a long list has a sheet of sums to itself, so that two processor cores do not fight over cache lines.
 */
final class SplatLayer {
    /** Adding a sheet is a pass over the whole picture. On llvmpipe, at 1280×720, this many splats pay for it. */
    private static final double SPLATS_PER_PIXEL = 12_000.0 / (1280 * 720);

    private static final double SPLATS_PER_PIXEL_FOR_TWO_SHEETS = 200_000.0 / (1280 * 720);
    private static final int BYTES_PER_PIXEL = 16;
    private static final Canvas.Part<Sums> SUMS = canvas -> new Sums();

    /** All zeros, except between a splat and the next flush. */
    private static final class Sums implements Canvas.Owned {
        Buffer buffer = new Buffer(0);

        @Override
        public void close() {
            buffer.close();
        }
    }

    private final ShaderKit kit;
    private final Program add;
    private int sheetsInUse;

    SplatLayer(ShaderKit kit) {
        this.kit = kit;
        add = kit.screenProgram(ShaderTemplate.beside(SplatLayer.class, "add-splats.frag.glsl"));
    }

    private static int pixelsOf(Canvas canvas) {
        return canvas.width() * canvas.height();
    }

    private static long sizeBytes(int sheets, Canvas canvas) {
        return (long) BYTES_PER_PIXEL * sheets * pixelsOf(canvas);
    }

    private boolean fits(int sheets, Canvas canvas) {
        return sizeBytes(sheets, canvas) <= kit.gl().maxBufferBytes();
    }

    boolean isWorthIt(int particles, Canvas canvas) {
        return particles > Math.max(1000, SPLATS_PER_PIXEL * pixelsOf(canvas)) && fits(1, canvas);
    }

    /** Makes room for so many splats. It may draw, so call it before their program is bound. */
    void prepare(int particles, Canvas canvas) {
        int sheets = particles > SPLATS_PER_PIXEL_FOR_TWO_SHEETS * pixelsOf(canvas) && fits(2, canvas) ? 2 : 1;
        if (sheets > sheetsInUse) {
            flush(canvas);
            sheetsInUse = sheets;
        }
        Sums sums = canvas.get(SUMS);
        if (sums.buffer.sizeBytes() < sizeBytes(sheets, canvas)) {
            sums.buffer.close();
            sums.buffer = new Buffer(sizeBytes(sheets, canvas));
            sums.buffer.zero(0, sums.buffer.sizeBytes());
        }
    }

    /** Sets what {@code splats.glsl} declares. */
    Program bind(Program program, Canvas canvas) {
        return program.set("Splats", canvas.get(SUMS).buffer)
                .setInt("sheetWidth", canvas.width())
                .setInt("secondSheet", sheetsInUse == 2 ? pixelsOf(canvas) : 0);
    }

    void flush(Canvas canvas) {
        if (sheetsInUse > 0) {
            canvas.light().target().bind(Blending.ADD);
            bind(add.use(), canvas).drawTriangles(3);
            add.awaitDraws();
            canvas.get(SUMS).buffer.zero(0, sizeBytes(sheetsInUse, canvas));
            sheetsInUse = 0;
        }
    }
}
