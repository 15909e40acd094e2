package io.embercast.engine.picture;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.assets.GpuResource;
import io.embercast.engine.gl.Program;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Picture;
import java.util.function.Supplier;

/** A {@link Picture}, as it stands for the canvas that is being finished. */
record GpuPicture(Picture picture, Supplier<Sheets> sheets) implements GpuResource {
    @Override
    public String declare(String prefix) {
        return ShaderTemplate.beside(GpuPicture.class, "picture.glsl")
                .fill("prefix", prefix)
                .fill("isDepth", picture instanceof Picture.Depth)
                .text();
    }

    @Override
    public void bind(Program program, String prefix) {
        Sheets.Shown shown = sheets.get().get(picture);
        program.set(join(prefix, "texels"), shown.texture())
                .set(join(prefix, "gain"), shown.gain())
                .set(join(prefix, "mapping"), shown.mapping());
    }

    @Override
    public boolean isAnimated() {
        return picture instanceof Picture.LastFrame;
    }

    @Override
    public void close() {
        // The canvas owns the texels.
    }
}
