package io.embercast.engine.video;

import io.embercast.protocol.v1.Codec;

/** How sRGB-encoded colour maps to the planes of a {@link YuvFrame}. Chroma is the mean of each 2×2 block. */
public enum YuvFormat {
    /** For H.264, VP9 and AV1: luma from 16 to 235. */
    BT709_LIMITED(0.2126, 0.0722, 16, 219, 224),
    /** For VP8, which can name no other. */
    BT601_LIMITED(0.299, 0.114, 16, 219, 224),
    /** For JPEG, as JFIF defines it. */
    BT601_FULL(0.299, 0.114, 0, 255, 255);

    @SuppressWarnings("ImmutableEnumChecker") // Nothing writes to it.
    private final float[] rows = new float[12];

    YuvFormat(double redWeight, double blueWeight, int blackCode, int lumaCodes, int chromaCodes) {
        double[] luma = {redWeight, 1 - redWeight - blueWeight, blueWeight};
        double lumaRange = lumaCodes / 255.0;
        double chromaRange = chromaCodes / 255.0;
        for (int channel = 0; channel < 3; channel++) {
            double red = channel == 0 ? 1 : 0;
            double blue = channel == 2 ? 1 : 0;
            rows[channel] = (float) (lumaRange * luma[channel]);
            rows[4 + channel] = (float) (chromaRange * (blue - luma[channel]) / (2 * (1 - blueWeight)));
            rows[8 + channel] = (float) (chromaRange * (red - luma[channel]) / (2 * (1 - redWeight)));
        }
        rows[3] = (float) (blackCode / 255.0);
        rows[7] = 128 / 255f;
        rows[11] = 128 / 255f;
    }

    public static YuvFormat of(Codec codec) {
        return switch (codec) {
            case CODEC_VP8 -> BT601_LIMITED;
            case CODEC_H264, CODEC_AV1 -> BT709_LIMITED;
            case CODEC_JPEG -> BT601_FULL;
            default -> throw new IllegalArgumentException("No encoder for " + codec);
        };
    }

    /** The rows for Y, U and V, each of four numbers: the weights of r, g and b, and an offset. In and out are 0..1. */
    public float[] yuvFromRgb() {
        return rows;
    }
}
