package io.embercast.engine.outputs;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.glsl.ShaderTemplate;

/** The fixed-point sums that splats go to. They are added to the canvas's light before anything else is blended over it. */
final class SplatLayer {
    /** Adding the layer is a pass over the whole picture, which about this many quads cost for each pixel. */
    private static final double PARTICLES_PER_PIXEL = 1.0 / 100;

    private static final int BYTES_PER_PIXEL = 16;
    private static final Canvas.Part<Sums> SUMS = canvas -> new Sums(new Buffer(sizeBytes(canvas))).cleared();

    private record Sums(Buffer buffer) implements Canvas.Owned {
        Sums cleared() {
            buffer.zero(0, buffer.sizeBytes());
            return this;
        }

        @Override
        public void close() {
            buffer.close();
        }
    }

    private final ShaderKit kit;
    private final Program add;
    private boolean holdsLight;

    SplatLayer(ShaderKit kit) {
        this.kit = kit;
        add = kit.screenProgram(ShaderTemplate.beside(SplatLayer.class, "add-splats.frag.glsl"));
    }

    private static long sizeBytes(Canvas canvas) {
        return (long) BYTES_PER_PIXEL * canvas.width() * canvas.height();
    }

    boolean isWorthIt(int particles, Canvas canvas) {
        return particles > Math.max(1000, PARTICLES_PER_PIXEL * canvas.width() * canvas.height())
                && sizeBytes(canvas) <= kit.gl().maxBufferBytes();
    }

    Program bindForAdding(Program program, Canvas canvas) {
        holdsLight = true;
        return program.set("Splats", canvas.get(SUMS).buffer);
    }

    void flush(Canvas canvas) {
        if (holdsLight) {
            holdsLight = false;
            Sums sums = canvas.get(SUMS);
            canvas.light().target().bind(Blending.ADD);
            add.use().set("Splats", sums.buffer).setInt("width", canvas.width()).drawTriangles(3);
            add.awaitDraws();
            sums.cleared();
        }
    }
}
