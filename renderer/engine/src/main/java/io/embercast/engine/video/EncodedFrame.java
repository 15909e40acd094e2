package io.embercast.engine.video;

/**
 * One picture of a live stream.
 *
 * @param data an H.264 access unit in Annex B form or a JFIF file; the caller owns the array
 * @param keyframe whether it decodes by itself, which may be so without having been asked for
 * @param codecString for WebCodecs, {@code avc1.PPCCLL}; empty for JPEG
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on to the wire without a copy, and never compared.
public record EncodedFrame(byte[] data, boolean keyframe, String codecString) {}
