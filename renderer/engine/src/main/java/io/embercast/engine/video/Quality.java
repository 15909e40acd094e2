package io.embercast.engine.video;

/** What a live session aims at, from fine to coarse. Hardware encoders ignore it. */
enum Quality {
    /** Above a quantiser of 26 thin sparks lose their colour, so a busy picture takes more bits instead. */
    MOTION(18, 26, 5),
    /** The network sets the bits, and the picture is as coarse as they make it. */
    LIMITED(18, 51, 5),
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
