package io.embercast.server.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Picture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All times here are those of a simulation. */
class SlowNetworkTest {
    private SimulatedRoom room = new SimulatedRoom(30);

    @ParameterizedTest
    @CsvSource({"50000, 1280, 29", "5000, 1280, 27", "2000, 943, 27", "1000, 644, 27", "400, 644, 9"})
    void bitsGiveWayFirstThenSizeThenFrameRate(int kilobits, int width, int framesPerSecond) {
        var viewer = room.join(kilobits, 80);
        room.run(8);
        viewer.arrivals.clear();
        room.run(20);

        assertThat(viewer.pictures()).extracting(Picture::getWidth).containsOnly(width);
        assertThat(viewer.arrivals.size() / 20.0).isGreaterThanOrEqualTo(framesPerSecond);
        assertThat(viewer.pictures()).noneMatch(Picture::getKeyframe);
        assertThat(viewer.arrivals).allMatch(arrival -> arrival.delayMilliseconds() < 40 + 60);
    }

    @ParameterizedTest
    @CsvSource({"8000, 1280, 54", "3000, 811, 54", "2000, 667, 54", "1000, 644, 27", "400, 644, 9"})
    void aQuickRendererKeepsAllItsFramesUntilTheyAreSmallest(int kilobits, int width, int framesPerSecond) {
        room = new SimulatedRoom(60);
        bitsGiveWayFirstThenSizeThenFrameRate(kilobits, width, framesPerSecond);
    }

    @Test
    void aFallIsOverWithinTwoSecondsAndTheStreamClimbsBack() {
        var viewer = room.join(20_000, 80);
        room.run(5);
        viewer.kilobits = 1000;
        room.run(2);
        viewer.arrivals.clear();
        room.run(3);
        assertThat(viewer.arrivals).hasSizeGreaterThan(75).allMatch(arrival -> arrival.delayMilliseconds() < 40 + 60);

        viewer.kilobits = 100_000;
        room.run(8);
        assertThat(viewer.lastPicture().getData().size()).isEqualTo(SimulatedRoom.FULL_FRAME_BYTES);
    }

    @Test
    void theServersTimeInHandingAFrameToACrowdIsNotTakenForANarrowNetwork() {
        var viewer = room.join(100_000, 10);
        viewer.handOutMilliseconds = 60;
        room.run(10);
        assertThat(viewer.lastPicture().getData().size()).isEqualTo(SimulatedRoom.FULL_FRAME_BYTES);
    }

    @Test
    void oneWhoLagsCostsAnotherNeitherFramesNorKeyframes() {
        var quick = room.join(100_000, 10);
        var slow = room.join(100_000, 80);
        room.run(2);
        quick.arrivals.clear();
        slow.kilobits = 1000;
        room.run(20);

        assertThat(slow.lastPicture().getWidth()).isLessThan(700);
        assertThat(quick.pictures()).hasSizeGreaterThan(595).allMatch(it -> it.getWidth() == 1280 && !it.getKeyframe());
    }

    @Test
    void aCrowdOnSlowNetworksSharesAFewStreams() {
        for (int viewers = 0; viewers < 40; viewers++) {
            room.join(1000 + 20 * viewers, 80);
        }
        for (int tenths = 0; tenths < 150; tenths++) {
            room.run(0.1);
            assertThat(room.worker.streamCount()).isLessThanOrEqualTo(8);
        }
        assertThat(room.worker.streamCount()).isLessThanOrEqualTo(4);
    }

    @Test
    void aCrowdThatStumblesComesTogetherAgain() {
        var steady = room.join(100_000, 10);
        var others = Stream.generate(() -> room.join(100_000, 10)).limit(20).toList();
        room.run(1);
        others.forEach(viewer -> viewer.stall(0.5));
        room.run(1);
        assertThat(room.worker.streamCount()).isGreaterThan(1);
        assertThat(steady.pictures()).filteredOn(Picture::getKeyframe).hasSizeLessThanOrEqualTo(2);

        room.run(10);
        assertThat(room.worker.streamCount()).isEqualTo(1);
        assertThat(steady.pictures()).allMatch(it -> it.getWidth() == 1280);
    }

    @ParameterizedTest
    @CsvSource({"120, 0", "0, 80"})
    void neitherJitterNorASlowDecoderIsTakenForANarrowNetwork(int jitterMilliseconds, int decodeMilliseconds) {
        var viewer = room.join(100_000, 40);
        viewer.jitterMilliseconds = jitterMilliseconds;
        viewer.decodeMilliseconds = decodeMilliseconds;
        room.run(30);

        assertThat(viewer.pictures()).extracting(Picture::getWidth).containsOnly(1280);
    }

    @Test
    void aViewerStalledForThirtySecondsResumesAtThePresentAndInFull() {
        var viewer = room.join(100_000, 10);
        room.run(1);
        viewer.arrivals.clear();
        viewer.stall(30);
        room.run(31);

        assertThat(viewer.arrivals)
                .filteredOn(arrival -> arrival.delayMilliseconds() > 100)
                .hasSizeLessThanOrEqualTo(3);
        assertThat(viewer.arrivals).hasSizeBetween(25, 36);
        assertThat(viewer.lastPicture().getData().size()).isEqualTo(SimulatedRoom.FULL_FRAME_BYTES);
    }

    @Test
    void aLosslessPictureComesWholeInTheEndAndHoldsUpNoMotion() {
        var viewer = room.join(2000, 80);
        room.run(5);
        room.settle(1_000_000);
        room.run(6);
        assertThat(viewer.pictures().stream()
                        .filter(Picture::hasPiece)
                        .mapToInt(it -> it.getData().size())
                        .sum())
                .isEqualTo(1_000_000);

        room.settle(1_000_000);
        room.run(1);
        room.move();
        viewer.arrivals.clear();
        room.run(0.2);
        assertThat(viewer.lastPicture().getCodec()).isEqualTo(Codec.CODEC_H264);
    }

    @Test
    void aNewcomerOnASlowNetworkIsNotLeftBlankByALargeLosslessPicture() {
        var first = room.join(100_000, 10);
        room.run(1);
        room.settle(1_000_000);
        room.run(1);
        var newcomer = room.join(2000, 80);
        room.run(0.8);

        assertThat(newcomer.pictures()).anyMatch(Picture::getKeyframe);
        assertThat(first.lastPicture().getCodec()).isEqualTo(Codec.CODEC_PNG);
    }
}
