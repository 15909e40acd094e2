package io.embercast.engine.assets;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.images.Image;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.images.ImageReader;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.ImageResource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.stream.Stream;
import org.lwjgl.BufferUtils;

/** An image as a texture. Colour is filtered with alpha multiplied in, so that clear texels leave no dark fringe. */
public final class GpuImage implements GpuResource {
    private static final float LARGEST_HALF = 65504;

    private final Texture texture;
    private final boolean undoesAlpha;

    private GpuImage(Texture texture, ImageResource resource) {
        this.texture = resource.repeats() ? texture.repeating() : texture;
        undoesAlpha = resource.content() == ImageResource.Content.COLOR;
    }

    static GpuImage load(ImageResource wanted, AssetFiles files, GlContext gl) throws IOException {
        Image image = ImageReader.read(files.require(wanted.asset()));
        if (Math.max(image.width(), image.height()) > gl.maxTextureSide()) {
            throw new IOException(
                    "it is over " + gl.maxTextureSide() + " pixels a side, the most that this GPU takes.");
        }
        return of(image, wanted);
    }

    private static GpuImage of(Image image, ImageResource resource) {
        boolean multiplies = resource.content() == ImageResource.Content.COLOR;
        if (image instanceof ImageF linear) {
            return new GpuImage(halves(linear, multiplies), resource);
        }
        ByteBuffer texels = ((Image8) image).rgba();
        if (multiplies) {
            multiplyAlphaIn(texels);
        }
        Format format = resource.content() == ImageResource.Content.DATA ? Format.RGBA8 : Format.SRGB8_ALPHA8;
        return new GpuImage(Texture.mipmapped(format, image.width(), image.height(), texels), resource);
    }

    /** Takes over a texture whose top row is first. */
    public static GpuResource around(Texture texture, ImageResource resource) {
        return new GpuImage(texture, resource);
    }

    /** What stands in for an image that cannot be read. */
    static GpuImage magenta(ImageResource resource) {
        Image8 image = Image8.allocate(1, 1);
        image.rgba().putInt(0xff00ffff);
        return of(image, resource);
    }

    private static Texture halves(ImageF image, boolean multiplies) {
        FloatBuffer source = image.rgba();
        ByteBuffer texels = BufferUtils.createByteBuffer(Float.BYTES * source.remaining());
        for (int i = 0; i < source.remaining(); i++) {
            float factor = multiplies && i % 4 < 3 ? source.get(i | 3) : 1;
            texels.putFloat(Float.BYTES * i, Math.max(-LARGEST_HALF, Math.min(source.get(i) * factor, LARGEST_HALF)));
        }
        return Texture.mipmapped(Format.RGBA16F, image.width(), image.height(), texels);
    }

    private static void multiplyAlphaIn(ByteBuffer srgb) {
        byte[] byAlphaAndCode = new byte[256 * 256];
        for (int code = 0; code < 256; code++) {
            double encoded = code / 255.0;
            double linear = encoded <= 0.04045 ? encoded / 12.92 : StrictMath.pow((encoded + 0.055) / 1.055, 2.4);
            for (int alpha = 0; alpha < 256; alpha++) {
                double product = linear * alpha / 255;
                double result =
                        product <= 0.0031308 ? 12.92 * product : 1.055 * StrictMath.pow(product, 1 / 2.4) - 0.055;
                byAlphaAndCode[alpha << 8 | code] = (byte) Math.round(255 * result);
            }
        }
        for (int i = 0; i < srgb.limit(); i++) {
            if (i % 4 < 3) {
                srgb.put(i, byAlphaAndCode[(srgb.get(i | 3) & 0xff) << 8 | (srgb.get(i) & 0xff)]);
            }
        }
    }

    @Override
    public boolean isConstant() {
        return true;
    }

    @Override
    public String declare(String prefix) {
        return ShaderTemplate.beside(GpuImage.class, "image.glsl")
                .fill("prefix", prefix)
                .fill("undoesAlpha", undoesAlpha)
                .text();
    }

    @Override
    public void bind(Program program, String prefix) {
        program.set(join(prefix, "image"), texture);
    }

    @Override
    public Stream<Texture> textures() {
        return Stream.of(texture);
    }

    @Override
    public void close() {
        texture.close();
    }
}
