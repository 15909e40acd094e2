package io.embercast.engine.skies;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.images.Image;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.CubeResource.Layout;
import java.io.IOException;
import java.nio.file.Path;

/** Resamples the images of a sky into an atlas. */
public final class SkyImport {
    private static final int LARGEST_SIDE = 2048;

    /** Up to here a panorama gets more texels than it has pixels, so that resampling costs it no sharpness. */
    private static final int AMPLE_SIDE = 1024;

    private SkyImport() {}

    public static CubeAtlas load(Path path, Layout asked, GlContext gl) throws IOException {
        SkyImages sky = SkyImages.at(path)
                .orElseThrow(() -> new IOException(
                        "it is neither an image nor six faces with names such as posx.png, in a folder or a zip."));
        Layout layout = asked == Layout.AUTO ? sky.detectLayout() : asked;
        boolean isPanorama = !sky.isFaces() && layout == Layout.EQUIRECTANGULAR;
        FaceGrid grid = sky.isFaces() || isPanorama ? FaceGrid.PACKED : FaceGrid.of(layout);
        try (Texture source = upload(sky, gl);
                Program program = gl.programs()
                        .compute(ShaderTemplate.beside(SkyImport.class, "import.comp.glsl")
                                .fill("isPanorama", isPanorama)
                                .text())) {
            int facePixels = source.width() / (isPanorama ? 4 : grid.columns());
            int wanted = isPanorama ? Math.max(facePixels, Math.min(2 * facePixels, AMPLE_SIDE)) : facePixels;
            int side = Math.min(Integer.highestOneBit(Math.max(wanted, 16) * 7 / 4), LARGEST_SIDE);
            // Half floats end at 65,504, and a sun may be brighter.
            float gain = Math.scalb(1f, Math.max(0, Math.min(Math.getExponent(sky.peak()) - 14, 10)));
            CubeAtlas atlas = new CubeAtlas(gl, side, gain, false);
            atlas.paint(program.use()
                    .set("source", isPanorama ? source.repeating() : source)
                    .set("gridSize", grid.columns(), grid.rows())
                    .setVec4s("cells", grid.toVec4s())
                    .setInt("taps", (int) Math.ceil(facePixels * (isPanorama ? 4 / Math.PI : 1) / side)));
            return atlas;
        }
    }

    private static Texture upload(SkyImages sky, GlContext gl) throws IOException {
        Image first = sky.first();
        int columns = sky.isFaces() ? FaceGrid.PACKED.columns() : 1;
        int rows = sky.images().size() / columns;
        if (Math.max(columns * first.width(), rows * first.height()) > gl.maxTextureSide()) {
            throw new IOException(
                    "it is over " + gl.maxTextureSide() / columns + " pixels a side, the most that this GPU takes.");
        }
        Texture texture = Texture.flat(
                first instanceof ImageF ? Format.RGBA32F : Format.SRGB8_ALPHA8,
                columns * first.width(),
                rows * first.height());
        for (int i = 0; i < sky.images().size(); i++) {
            Image image = sky.images().get(i);

            int x = i % columns * image.width();
            int y = i / columns * image.height();
            if (image instanceof ImageF linear) {
                texture.write(x, y, image.width(), image.height(), linear.rgba());
            } else {
                texture.write(x, y, image.width(), image.height(), ((Image8) image).rgba());
            }
        }
        return texture;
    }
}
