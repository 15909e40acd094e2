package io.embercast.engine.playback;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.embercast.engine.Rig;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Canvas;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** What a frame leaves to the collector grows with neither its pixels, its particles nor its formulas. */
class GarbageTest {
    private static final String SCENE = """
            'main': {'type': 'scene', 'inputs': {'post': ['=glow']}},
            'glow': {'type': 'bloom'},
            'view': {'type': 'camera', 'inputs': {'position': [0, 1, 4]}},
            'fog': {'type': 'volume', 'inputs': {'source': '=fogSphere(1, 0.5, 24)'}},
            'floor': {'type': 'mesh', 'inputs': {'source': '=planeMesh(6)', 'material': '=paint'}},
            'paint': {'type': 'unlitMaterial', 'inputs': {'color': '=fractalNoise(surface.position + time)'}},
            's': {'type': 'particleSystem', 'inputs': {'capacity': 9000, 'emit': ['=many'], 'output': ['=dots']}},
            'many': {'type': 'emitContinuous', 'inputs': {'rate': 9000}},
            'dots': {'type': 'outputQuad', 'inputs': {'scale': 0.1}}""";
    private static final int FRAMES = 10;

    @Test
    void aFrameMakesOnlyAFewSmallObjects() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Rig rig = Rig.of(SCENE);
                Canvas canvas = new Canvas(160, 90);
                YuvFrame frame = new YuvFrame(160, 90)) {
            long[] bytes = new long[FRAMES];
            for (int i = 0; i < FRAMES; i++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                rig.playTo(i / 30.0).playback().draw(canvas, null);
                rig.playback().resolve().toYuv(canvas, YuvFormat.BT709_LIMITED, frame);
                bytes[i] = threads.getCurrentThreadAllocatedBytes() - before;
            }
            Arrays.sort(bytes);
            assertThat(bytes[FRAMES / 2]).isBetween(1L, 20_000L);
        }
    }
}
