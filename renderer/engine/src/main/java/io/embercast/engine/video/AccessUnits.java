package io.embercast.engine.video;

import io.embercast.protocol.v1.Codec;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Gives the H.264 access units of every encoder the same headers. */
final class AccessUnits {
    private static final int SLICE = 1;
    private static final int IDR_SLICE = 5;
    private static final int SEI = 6;
    private static final int SPS = 7;
    private static final int PPS = 8;
    private static final int DELIMITER = 9;
    private static final byte[] START_CODE = {0, 0, 0, 1};

    private AccessUnits() {}

    /**
     * Rewrites the SPS and drops all else but the PPS from before the first slice: timing messages would refer to
     * fields that the new SPS lacks. {@code codecString} is the stream's so far, for a unit with no SPS.
     */
    static EncodedFrame normalize(ByteBuffer annexB, PictureSize size, String codecString) {
        int start = nextUnit(annexB, 0);
        int plain = start;
        while (plain < annexB.limit() && (type(annexB, plain) == SEI || type(annexB, plain) == DELIMITER)) {
            plain = nextUnit(annexB, plain);
        }
        if (plain < annexB.limit() && type(annexB, plain) == SLICE) {
            // Nearly every frame is of this kind, and is not copied.
            int from = plain == start ? 0 : plain - 3;
            return new EncodedFrame(Codec.CODEC_H264, annexB.slice(from, annexB.limit() - from), false, codecString);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(annexB.limit() + 32);
        boolean hasSps = false;
        boolean hasPps = false;
        while (start < annexB.limit()) {
            int type = type(annexB, start);
            if (type == SLICE || type == IDR_SLICE) {
                if (type == IDR_SLICE && !(hasSps && hasPps)) {
                    throw new VideoException("The encoder made a keyframe with no parameter sets");
                }
                out.writeBytes(START_CODE);
                out.writeBytes(copyOf(annexB, start, annexB.limit()));
                return new EncodedFrame(
                        Codec.CODEC_H264, ByteBuffer.wrap(out.toByteArray()), type == IDR_SLICE, codecString);
            }
            int next = nextUnit(annexB, start);
            byte[] unit = copyOf(annexB, start, unitEnd(annexB, next));
            if (type == SPS) {
                hasSps = true;
                codecString = SequenceParameterSet.codecString(unit);
                out.writeBytes(START_CODE);
                out.writeBytes(SequenceParameterSet.rewrite(unit, size));
            } else if (type == PPS) {
                hasPps = true;
                out.writeBytes(START_CODE);
                out.writeBytes(unit);
            }
            start = next;
        }
        throw new VideoException("The encoder made a packet with no picture");
    }

    static byte[] copyOf(ByteBuffer bytes, int from, int to) {
        byte[] copy = new byte[to - from];
        bytes.get(from, copy);
        return copy;
    }

    private static int type(ByteBuffer annexB, int start) {
        return annexB.get(start) & 0x1f;
    }

    /** The index after the next start code, or the length. */
    private static int nextUnit(ByteBuffer annexB, int from) {
        for (int i = from; i + 2 < annexB.limit(); i++) {
            if (annexB.get(i) == 0 && annexB.get(i + 1) == 0 && annexB.get(i + 2) == 1) {
                return i + 3;
            }
        }
        return annexB.limit();
    }

    /** Steps back over the next unit's start code and its leading zeros. */
    private static int unitEnd(ByteBuffer annexB, int nextUnit) {
        int end = nextUnit - 1;
        while (annexB.get(end - 1) == 0) {
            end--;
        }
        return end;
    }
}
