package io.embercast.engine.video;

import io.embercast.protocol.v1.Codec;

/**
 * One picture of a live stream.
 *
 * @param data in the form that picture.proto gives for the codec; the caller owns the array
 * @param keyframe whether it decodes by itself, which may be so without having been asked for
 * @param codecString for WebCodecs, such as {@code avc1.42c01f}; empty for JPEG
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on to the wire without a copy, and never compared.
public record EncodedFrame(Codec codec, byte[] data, boolean keyframe, String codecString) {}
