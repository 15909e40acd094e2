package io.embercast.engine.assets;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.images.Image8;
import io.embercast.engine.video.VideoReader;
import io.embercast.graph.plan.ImageResource;
import java.io.IOException;
import java.nio.file.Path;

/** A video as an image: the frame of the time that was last set, which is decoded when it is first bound. */
final class GpuVideo implements GpuResource {
    /** A larger video is scaled down, since each of its frames must be converted and uploaded. */
    private static final int MAX_SIDE = 1920;

    private record Moment(GpuVideo video, int frame) {}

    private final VideoReader video;
    private final Image8 pixels;
    private final Texture texture;
    private final GpuResource image;
    private final GlContext gl;
    private int wanted;
    private int shown = -1;

    private GpuVideo(VideoReader video, ImageResource resource, GlContext gl) {
        this.video = video;
        this.gl = gl;
        double scale = Math.min(1, (double) MAX_SIDE / Math.max(video.width(), video.height()));
        pixels = Image8.allocate((int) Math.max(1, Math.round(video.width() * scale)), (int)
                Math.max(1, Math.round(video.height() * scale)));
        Format format = resource.content() == ImageResource.Content.DATA ? Format.RGBA8 : Format.SRGB8_ALPHA8;
        texture = Texture.withLevels(format, pixels.width(), pixels.height());
        image = GpuImage.around(texture, resource);
    }

    static GpuVideo load(ImageResource wanted, Path file, GlContext gl) throws IOException {
        return new GpuVideo(VideoReader.open(file).orElseThrow(() -> new IOException("it has only sound")), wanted, gl);
    }

    @Override
    public boolean isAnimated() {
        return video.frames() > 1;
    }

    @Override
    public void setTime(double seconds) {
        wanted = video.frameAt(seconds);
    }

    @Override
    public Object content() {
        return new Moment(this, wanted);
    }

    @Override
    public String declare(String prefix) {
        return image.declare(prefix);
    }

    @Override
    public void bind(Program program, String prefix) {
        if (wanted != shown) {
            video.read(wanted, pixels, gl::announceSlowWork);
            texture.write(0, 0, pixels.width(), pixels.height(), pixels.rgba());
            texture.shrinkIntoLevels();
            shown = wanted;
        }
        image.bind(program, prefix);
    }

    @Override
    public void close() {
        image.close();
        video.close();
    }
}
