package io.embercast.engine.video;

import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memAddress0;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.system.MemoryUtil.memCalloc;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.system.MemoryUtil.memGetAddress;

import java.nio.ByteBuffer;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;

/**
 * A live session of the system's OpenH264, set like {@link Backend#OPENH264}. The offsets, in bytes, are those of its
 * headers {@code codec_api.h} and {@code codec_app_def.h}.
 */
final class OpenH264Session implements LiveSession {
    /** In {@code ISVCEncoderVtbl}. */
    private static final class Method {
        static final int INITIALIZE_EXT = 8;
        static final int GET_DEFAULT_PARAMS = 16;
        static final int ENCODE_FRAME = 32;
        static final int FORCE_INTRA_FRAME = 48;
        static final int SET_OPTION = 56;
    }

    /** In {@code SEncParamExt}, whose first spatial layer is the only one. */
    private static final class Param {
        static final int WIDTH = 4;
        static final int HEIGHT = 8;
        static final int BIT_RATE = 12;
        static final int RATE_CONTROL = 16;
        static final int FRAME_RATE = 20;
        static final int LAYER_WIDTH = 32;
        static final int LAYER_HEIGHT = 36;
        static final int LAYER_FRAME_RATE = 40;
        static final int LAYER_BIT_RATE = 44;
        static final int LAYER_MAX_BIT_RATE = 48;
        static final int LAYER_PROFILE = 52;
        static final int PARAMETER_SET_IDS = 844;
        static final int SKIPS_FRAMES = 860;
        static final int MAX_BIT_RATE = 864;
        static final int MAX_QP = 868;
        static final int MIN_QP = 872;
        static final int THREADS = 892;
        static final int BYTES = 1024;
    }

    /** In {@code SSourcePicture}. */
    private static final class Source {
        static final int FORMAT = 0;
        static final int STRIDES = 4;
        static final int PLANES = 24;
        static final int WIDTH = 56;
        static final int HEIGHT = 60;
        static final int BYTES = 128;
    }

    /** In {@code SFrameBSInfo}. Its layers' data lie one after the other, and version 2.6 made their records longer. */
    private static final class Output {
        static final int FIRST_DATA = 40;
        static final int SIZE_BEFORE_2_6 = 5132;
        static final int SIZE = 7180;
        static final int BYTES = 8192;
    }

    private static final int OPTION_BIT_RATE = 5;
    private static final int OPTION_TRACE_LEVEL = 25;
    private static final int RC_BITRATE_MODE = 1;
    private static final int CONSTANT_ID = 0;
    private static final int PROFILE_BASELINE = 66;
    private static final int FORMAT_I420 = 23;
    private static final int ALL_LAYERS = -1;
    private static final int ALL_SPATIAL_LAYERS = 4;

    /** It picks its first quantiser from the bit rate, and on a busy picture so finely that a narrow network jams. */
    private static final int FIRST_RATE_DIVISOR = 4;

    private final OpenH264 library;
    private final PictureSize size;
    private final long encoder;
    private final ByteBuffer source = memCalloc(Source.BYTES);
    private final ByteBuffer output = memCalloc(Output.BYTES);
    private String codecString = "";
    private int bitRateToCome;

    OpenH264Session(OpenH264 library, PictureSize size, Quality quality, int bitRate) {
        this.library = library;
        this.size = size;
        encoder = library.createEncoder();
        int width = size.codedWidth();
        source.putInt(Source.FORMAT, FORMAT_I420).putInt(Source.WIDTH, width).putInt(Source.HEIGHT, size.codedHeight());
        source.putInt(Source.STRIDES, width)
                .putInt(Source.STRIDES + 4, width / 2)
                .putInt(Source.STRIDES + 8, width / 2);
        bitRateToCome = quality == Quality.LIMITED ? bitRate : 0;
        if (!initialize(quality, bitRate)) {
            close();
            throw new VideoException("Could not open the system's OpenH264 at " + width + "x" + size.codedHeight());
        }
    }

    private boolean initialize(Quality quality, int bitRate) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            long silent = memAddress(stack.ints(0));
            JNI.invokePPI(encoder, OPTION_TRACE_LEVEL, silent, method(Method.SET_OPTION));
            ByteBuffer params = stack.calloc(Long.BYTES, Param.BYTES);
            JNI.invokePPI(encoder, memAddress(params), method(Method.GET_DEFAULT_PARAMS));
            params.putInt(Param.WIDTH, size.codedWidth()).putInt(Param.LAYER_WIDTH, size.codedWidth());
            params.putInt(Param.HEIGHT, size.codedHeight()).putInt(Param.LAYER_HEIGHT, size.codedHeight());
            params.putFloat(Param.FRAME_RATE, Backend.NOMINAL_FRAMES_PER_SECOND);
            params.putFloat(Param.LAYER_FRAME_RATE, Backend.NOMINAL_FRAMES_PER_SECOND);
            int firstRate = bitRateToCome == 0 ? bitRate : bitRate / FIRST_RATE_DIVISOR;
            params.putInt(Param.BIT_RATE, firstRate).putInt(Param.LAYER_BIT_RATE, firstRate);
            params.putInt(Param.MAX_BIT_RATE, bitRate).putInt(Param.LAYER_MAX_BIT_RATE, bitRate);
            params.putInt(Param.RATE_CONTROL, RC_BITRATE_MODE).put(Param.SKIPS_FRAMES, (byte) 0);
            params.putInt(Param.MIN_QP, quality.minH264Qp).putInt(Param.MAX_QP, quality.maxH264Qp);
            params.putInt(Param.LAYER_PROFILE, PROFILE_BASELINE).putInt(Param.PARAMETER_SET_IDS, CONSTANT_ID);
            params.putShort(Param.THREADS, (short) 1);
            return JNI.invokePPI(encoder, memAddress(params), method(Method.INITIALIZE_EXT)) == 0;
        }
    }

    private void setBitRate(int bitRate) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            long info = memAddress(stack.ints(ALL_SPATIAL_LAYERS, bitRate));
            if (JNI.invokePPI(encoder, OPTION_BIT_RATE, info, method(Method.SET_OPTION)) != 0) {
                throw new VideoException("The system's OpenH264 refused a rate of " + bitRate + " bits a second");
            }
        }
    }

    private long method(int offset) {
        return memGetAddress(memGetAddress(encoder) + offset);
    }

    @Override
    public EncodedFrame encode(YuvFrame frame, boolean keyframe) {
        source.putLong(Source.PLANES, memAddress0(frame.y()));
        source.putLong(Source.PLANES + 8, memAddress0(frame.u()));
        source.putLong(Source.PLANES + 16, memAddress0(frame.v()));
        if (keyframe) {
            JNI.invokePI(encoder, 1, ALL_LAYERS, method(Method.FORCE_INTRA_FRAME));
        }
        int status = JNI.invokePPPI(encoder, memAddress(source), memAddress(output), method(Method.ENCODE_FRAME));
        int length = output.getInt(library.minorVersion() < 6 ? Output.SIZE_BEFORE_2_6 : Output.SIZE);
        if (status != 0 || length <= 0) {
            throw new VideoException("The system's OpenH264 could not encode a frame: status " + status);
        }
        if (bitRateToCome > 0) {
            setBitRate(bitRateToCome);
            bitRateToCome = 0;
        }
        EncodedFrame encoded =
                AccessUnits.normalize(memByteBuffer(output.getLong(Output.FIRST_DATA), length), size, codecString);
        codecString = encoded.codecString();
        return encoded;
    }

    @Override
    public void close() {
        library.destroyEncoder(encoder);
        memFree(source);
        memFree(output);
    }
}
