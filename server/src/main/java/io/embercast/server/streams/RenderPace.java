package io.embercast.server.streams;

import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.StageTimes;

/** How many frames a second a session's worker can make, by the times that its last ones took. */
final class RenderPace {
    /** A renderer that is slower lowers its own scale until it makes this many. */
    private static final int SLOWEST = 30;

    private static final int QUICKEST = 60;
    private static final int STEP = 5;
    private static final double NEWEST_SHARE = 0.1;

    private double frameMilliseconds;

    void note(Picture picture) {
        StageTimes stages = picture.getStages();
        if (picture.getCodec() == Codec.CODEC_PNG || stages.getDrawMilliseconds() == 0) {
            return;
        }
        double drawing = stages.getStepMilliseconds() + stages.getDrawMilliseconds() + stages.getReadBackMilliseconds();
        // Drawing and encoding overlap. A compilation says nothing about the frames after it.
        double took = Math.min(Math.max(drawing, stages.getEncodeMilliseconds()), 2000.0 / SLOWEST);
        frameMilliseconds += (took - frameMilliseconds) * (frameMilliseconds == 0 ? 1 : NEWEST_SHARE);
    }

    /** Rounded up, so that a limit of this many takes none away. */
    int framesPerSecond() {
        return (int) Math.max(SLOWEST, Math.min(QUICKEST, STEP * Math.ceil(1000 / frameMilliseconds / STEP)));
    }
}
