package io.embercast.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.worker.v1.PutStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class TryoutTest {
    private static final PutStream VIEW =
            PutStream.newBuilder().setWidth(1000).setHeight(500).build();

    private long nanos;
    private final Tryout tryout = new Tryout(VIEW, new RenderScale()::level, OptionalDouble.of(33), () -> nanos);

    /** The widths of its shots, of which the first also compiles for a second. */
    private List<Integer> play(double fixedMilliseconds, double forAllPixels) {
        List<Integer> widths = new ArrayList<>();
        tryout.forEachRemaining(shot -> {
            double compiling = widths.isEmpty() ? 1000 : 0;
            nanos += (long)
                    (1e6 * (compiling + fixedMilliseconds + forAllPixels * shot.width() * shot.height() / 500_000));
            widths.add(shot.width());
        });
        return widths;
    }

    @Test
    void aSlowCompilationAloneKeepsTheScale() {
        assertThat(play(5, 30)).containsExactly(1000, 1000);
        assertThat(tryout.lower()).isEmpty();
    }

    @Test
    void aDearSceneStartsAtAScaleThatFits() {
        assertThat(play(5, 600)).containsExactly(1000, 1000, 420);
        assertThat(tryout.lower().orElseThrow().scale()).isEqualTo(0.42);
    }

    @Test
    void aCostThatPixelsDoNotCauseLeavesThePictureSharp() {
        assertThat(play(900, 10)).endsWith(160);
        assertThat(tryout.lower()).isEmpty();
    }
}
