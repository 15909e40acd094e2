package io.embercast.engine.assets;

import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.skies.CubeAtlas;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.stream.Stream;

/** A {@link CubeResource} on the GPU. */
public interface GpuCube extends GpuResource {
    /** With its largest level up to date. It may change the current program. */
    CubeAtlas atlas();

    @Override
    default String declare(String prefix) {
        return ShaderTemplate.beside(GpuCube.class, "cube.glsl")
                .fill("prefix", prefix)
                .text();
    }

    @Override
    default void prepare() {
        atlas().shrink();
    }

    @Override
    default Stream<Texture> textures() {
        return Stream.of(atlas().texture());
    }

    @Override
    default void bind(Program program, String prefix) {
        atlas().bind(program, prefix);
    }
}
