package io.embercast.engine.assets;

import io.embercast.engine.gl.Program;

/** A {@link Resource} on the GPU. Each name in its GLSL starts with a prefix, so a program can read several. */
public interface GpuResource extends AutoCloseable {
    /** Its uniforms and the functions that generated code calls. */
    String declare(String prefix);

    void bind(Program program, String prefix);

    @Override
    void close();
}
