package io.embercast.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.view.Draft;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RenderScaleTest {
    private final RenderScale scale = new RenderScale();

    /** The scales of some frames that each take a fixed time and a time for their pixels. */
    private List<Double> play(int frames, double fixed, double forAllPixels) {
        List<Double> scales = new ArrayList<>();
        for (int i = 0; i < frames; i++) {
            scales.add(scale.level().scale());
            scale.note(
                    fixed + forAllPixels * scale.level().scale() * scale.level().scale(), 33);
        }
        return scales;
    }

    @Test
    void aSlowSceneFindsTheLargestScaleThatFitsAndStaysThere() {
        assertThat(play(100, 4, 110).subList(20, 100)).containsOnly(0.5);
    }

    @Test
    void aSceneThatGrowsLightComesBackToFullSize() {
        play(50, 2, 400);
        assertThat(play(100, 2, 25).subList(30, 100)).containsOnly(1.0);
    }

    @Test
    void aSmallPictureWhosePixelsCostLittleGrowsIntoItsBudget() {
        play(50, 16, 1000);
        assertThat(scale.level().scale()).isEqualTo(0.16);
        assertThat(play(300, 12, 150).subList(200, 300)).containsOnly(0.3);
    }

    @Test
    void oneSlowFrameChangesNothing() {
        play(7, 5, 10);
        play(1, 500, 10);
        assertThat(play(20, 5, 10)).containsOnly(1.0);
    }

    @Test
    void aCostThatPixelsDoNotCauseLeavesThePictureSharp() {
        assertThat(play(1000, 60, 1).stream().filter(it -> it == 1)).hasSizeGreaterThan(950);
    }

    @Test
    void aVolumeThatIsDearToLightBecomesADraftAndSeldomSwingsBack() {
        List<Draft> drafts = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            drafts.add(scale.level().draft());
            scale.note(
                    (scale.level().draft() == Draft.FINE ? 64 : 8)
                            + 10 * scale.level().scale() * scale.level().scale(),
                    33);
        }
        assertThat(drafts.subList(150, 400)).containsOnly(Draft.LIGHT);
        assertThat(scale.level().scale()).isEqualTo(0.85);
        play(20, 1, 3);
        assertThat(scale.level().draft()).isEqualTo(Draft.FINE);
    }
}
