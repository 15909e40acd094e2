package io.embercast.engine.assets;

import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.graph.problems.Problem;
import java.util.List;
import java.util.stream.Stream;

/** A {@link Resource} on the GPU. Each name in its GLSL starts with a prefix, so a program can read several. */
public interface GpuResource extends AutoCloseable {
    /** Its uniforms and the functions that generated code calls. */
    String declare(String prefix);

    /** Does any work that must come before a shader reads it. It may change the current program. */
    default void prepare() {}

    void bind(Program program, String prefix);

    /** Whether what it holds changes with time. */
    default boolean isAnimated() {
        return false;
    }

    /** Whether using it never changes it, so that threads with shared contexts may use it at once. */
    default boolean isConstant() {
        return false;
    }

    default void setTime(double seconds) {}

    /** An object that stays the same for as long as shaders would read the same. */
    default Object content() {
        return this;
    }

    /** Its 2D and 3D textures, which count towards a budget. */
    default Stream<Texture> textures() {
        return Stream.empty();
    }

    /** What its user should know of it, told of a node that reads it. */
    default List<Problem> notices(String node) {
        return List.of();
    }

    @Override
    void close();
}
