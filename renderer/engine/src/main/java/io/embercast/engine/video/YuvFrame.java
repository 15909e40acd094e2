package io.embercast.engine.video;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;

/**
 * A picture in planar 4:2:0, top row first, with tight strides. Encoders read its memory in place, whatever the
 * buffers' positions, and it may be refilled as soon as they return. The buffers must not be used after {@link #close}.
 */
public final class YuvFrame implements AutoCloseable {
    /** FFmpeg's vector code may read a little past the last row. */
    private static final int PADDING_BYTES = 64;

    private final int codedWidth;
    private final int codedHeight;
    private final AVFrame frame;
    private final ByteBuffer y;
    private final ByteBuffer u;
    private final ByteBuffer v;

    public YuvFrame(int codedWidth, int codedHeight) {
        if (codedWidth <= 0 || codedHeight <= 0 || codedWidth % 2 != 0 || codedHeight % 2 != 0) {
            throw new IllegalArgumentException(
                    "A YUV frame's size must be positive and even, not " + codedWidth + "x" + codedHeight);
        }
        Ffmpeg.load();
        this.codedWidth = codedWidth;
        this.codedHeight = codedHeight;
        int lumaBytes = Math.multiplyExact(codedWidth, codedHeight);
        int chromaBytes = lumaBytes / 4;
        int totalBytes = Math.addExact(lumaBytes, 2 * chromaBytes);

        AVBufferRef memory = avutil.av_buffer_allocz((long) totalBytes + PADDING_BYTES);
        if (memory == null) {
            throw new VideoException("No memory for a frame of " + codedWidth + "x" + codedHeight);
        }
        ByteBuffer planes = memory.data().capacity(totalBytes).asByteBuffer();
        y = planes.slice(0, lumaBytes);
        u = planes.slice(lumaBytes, chromaBytes);
        v = planes.slice(lumaBytes + chromaBytes, chromaBytes);

        // FFmpeg copies a frame unless its memory is reference counted.
        frame = avutil.av_frame_alloc().buf(0, memory);
        frame.format(avutil.AV_PIX_FMT_YUV420P).width(codedWidth).height(codedHeight);
        frame.data(0, new BytePointer(y)).linesize(0, codedWidth);
        frame.data(1, new BytePointer(u)).linesize(1, codedWidth / 2);
        frame.data(2, new BytePointer(v)).linesize(2, codedWidth / 2);
    }

    public int codedWidth() {
        return codedWidth;
    }

    public int codedHeight() {
        return codedHeight;
    }

    public ByteBuffer y() {
        requireOpen();
        return y;
    }

    public ByteBuffer u() {
        requireOpen();
        return u;
    }

    public ByteBuffer v() {
        requireOpen();
        return v;
    }

    AVFrame avFrame() {
        requireOpen();
        return frame;
    }

    private void requireOpen() {
        if (frame.isNull()) {
            throw new IllegalStateException("The frame is closed");
        }
    }

    @Override
    public void close() {
        if (!frame.isNull()) {
            avutil.av_frame_free(frame);
            frame.setNull();
        }
    }
}
