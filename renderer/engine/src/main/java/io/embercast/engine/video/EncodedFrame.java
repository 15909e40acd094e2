package io.embercast.engine.video;

import io.embercast.protocol.v1.Codec;
import java.nio.ByteBuffer;

/**
 * One picture of a live stream.
 *
 * @param data in the form that picture.proto gives for the codec; it may lie in the encoder's memory, and so lasts only
 *     until the next frame is encoded
 * @param keyframe whether it decodes by itself, which may be so without having been asked for
 * @param codecString for WebCodecs, such as {@code avc1.42c01f}; empty for JPEG
 */
public record EncodedFrame(Codec codec, ByteBuffer data, boolean keyframe, String codecString) {
    /** A copy of the data, which lasts. */
    public byte[] bytes() {
        return AccessUnits.copyOf(data, 0, data.limit());
    }
}
