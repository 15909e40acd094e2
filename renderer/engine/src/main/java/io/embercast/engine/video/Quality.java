package io.embercast.engine.video;

/** What a live session aims at, from fine to coarse. Hardware encoders adapt by themselves and ignore it. */
enum Quality {
    /** Near-transparent, at any cost in bits. */
    STILL(12, 12, 1),
    MOTION(18, 32, 5),
    /** For noise that overflows OpenH264's output buffer, which is the size of a raw frame. */
    COARSE(40, 51, 12);

    final int minH264Qp;
    final int maxH264Qp;
    final int jpegScale;

    Quality(int minH264Qp, int maxH264Qp, int jpegScale) {
        this.minH264Qp = minH264Qp;
        this.maxH264Qp = maxH264Qp;
        this.jpegScale = jpegScale;
    }
}
