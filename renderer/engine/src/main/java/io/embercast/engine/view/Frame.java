package io.embercast.engine.view;

import io.embercast.engine.gl.Program;

/** One picture while it is drawn. */
public record Frame(View view, Canvas canvas, Lights lights, Occlusion occlusion) {
    /** Sets the uniforms of {@code view.glsl}, {@code lights.glsl} and {@code occlusion.glsl}. */
    public Program bind(Program program) {
        view.bind(program);
        lights.bind(program);
        occlusion.bind(program, canvas);
        if (program.reads("mirroredShares")) {
            program.set("mirroredShares", MirroredShares.of(canvas));
        }
        return program;
    }
}
