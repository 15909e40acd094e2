package io.embercast.engine.assets;

import io.embercast.engine.skies.CubeAtlas;

/** A {@link BlurredCube}: another way to read a cubemap, which it does not own. */
public record PrefilteredCube(GpuCube cube) implements GpuCube {
    @Override
    public CubeAtlas atlas() {
        return cube.atlas();
    }

    @Override
    public void prepare() {
        atlas().prefilter();
    }

    @Override
    public Object content() {
        return cube.content();
    }

    @Override
    public void close() {}
}
