package io.embercast.engine.video;

import io.embercast.engine.images.Image8;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;

/**
 * A looping GIF with one palette chosen from all its frames, so that colours do not flicker. The frames wait on disk
 * until the palette is known, and memory does not grow with the movie's length.
 */
final class GifMovie implements Movie {
    /** GIF counts in hundredths of a second, and browsers show a frame of one hundredth for ten. */
    private static final int MAX_FRAMES_PER_SECOND = 50;
    /** An ordered dither stands still from frame to frame, where error diffusion crawls. */
    private static final String DITHER = "dither=bayer:bayer_scale=4";

    private final Path path;
    private final double framesPerSecond;
    private final FilterGraph.Input pictures;
    private final FileChannel spool;
    private final ByteBuffer bgra;
    private final AVFrame picture;
    private final FilterGraph paletteMaker;
    private long frames;

    GifMovie(Path path, int width, int height, double framesPerSecond) throws IOException {
        if (framesPerSecond > MAX_FRAMES_PER_SECOND) {
            throw new VideoException("a .gif plays at most " + MAX_FRAMES_PER_SECOND + " frames a second");
        }
        Ffmpeg.load();
        this.path = path;
        this.framesPerSecond = framesPerSecond;
        pictures = new FilterGraph.Input(width, height, "bgra");
        bgra = ByteBuffer.allocateDirect(4 * width * height);
        spool = FileChannel.open(
                path.resolveSibling(path.getFileName() + ".frames"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        picture = avutil.av_frame_alloc()
                .format(avutil.AV_PIX_FMT_BGRA)
                .width(width)
                .height(height);
        picture.data(0, new BytePointer(bgra)).linesize(0, 4 * width);
        paletteMaker = new FilterGraph("palettegen", "stats_mode=full", pictures);
    }

    @Override
    public void write(Image8 frame) throws IOException {
        ByteBuffer rgba = frame.rgba().order(ByteOrder.BIG_ENDIAN);
        for (int i = 0; i < bgra.capacity(); i += 4) {
            bgra.putInt(i, Integer.reverseBytes(rgba.getInt(i) >>> 8) | 0xff);
        }
        paletteMaker.send(0, picture.pts(frames++));
        paletteMaker.receive();
        while (bgra.hasRemaining()) {
            spool.write(bgra);
        }
        bgra.clear();
    }

    @Override
    public void finish() throws IOException {
        paletteMaker.send(0, null);
        AVFrame palette = paletteMaker.receive();
        if (palette == null) {
            throw new VideoException("Could not choose a palette");
        }
        FilterGraph.Input palettes = new FilterGraph.Input(palette.width(), palette.height(), "bgra");
        try (FilterGraph quantiser = new FilterGraph("paletteuse", DITHER, pictures, palettes);
                CodecSession encoder = openEncoder();
                Muxer muxer = new Muxer(path, "gif", encoder.context(), pictures.width(), pictures.height(), false)) {
            quantiser.send(1, palette.pts(0));
            quantiser.send(1, null);
            spool.position(0);
            for (long frame = 0; frame < frames; frame++) {
                readSpooledFrame();
                quantiser.send(0, picture.pts(frame));
                drain(quantiser, encoder, muxer);
            }
            quantiser.send(0, null);
            drain(quantiser, encoder, muxer);
            muxer.encode(encoder, null);
            muxer.finish();
        }
    }

    private CodecSession openEncoder() {
        return CodecSession.open(
                "gif",
                pictures.width(),
                pictures.height(),
                framesPerSecond,
                context -> context.pix_fmt(avutil.AV_PIX_FMT_PAL8));
    }

    private void readSpooledFrame() throws IOException {
        while (bgra.hasRemaining()) {
            if (spool.read(bgra) < 0) {
                throw new IOException("The temporary file of frames was cut short");
            }
        }
        bgra.clear();
    }

    private static void drain(FilterGraph quantiser, CodecSession encoder, Muxer muxer) {
        for (AVFrame frame = quantiser.receive(); frame != null; frame = quantiser.receive()) {
            muxer.encode(encoder, frame);
        }
    }

    @Override
    public void close() throws IOException {
        paletteMaker.close();
        avutil.av_frame_free(picture);
        spool.close();
    }
}
