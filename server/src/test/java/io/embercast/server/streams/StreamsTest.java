package io.embercast.server.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.protocol.v1.Camera;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Frame;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.View;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.testing.FakeWorker;
import io.embercast.server.testing.RecordingClient;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StreamsTest {
    private static final int FRAMES_A_SECOND = 50;
    private static final StreamView WIDE = view(1280, 0);

    private final FakeWorker worker = new FakeWorker();
    private final RecordingClient quick = new RecordingClient();
    private final RecordingClient other = new RecordingClient();
    private long nowNanos;
    private final Streams streams = new Streams(worker::send, () -> nowNanos);

    @Test
    void equalViewsShareOneStreamAndANewcomerStartsOnAKeyframe() {
        streams.watch(quick, WIDE, false);
        run(10, quick);
        streams.watch(other, WIDE, false);
        run(1, quick, other);

        assertThat(worker.streamCount()).isEqualTo(1);
        assertThat(other.frames()).singleElement().satisfies(frame -> {
            assertThat(frame.getSequence()).isEqualTo(1);
            assertThat(frame.getPicture().getKeyframe()).isTrue();
        });
    }

    @Test
    void aNewcomerToAStillSessionGetsItsLosslessPictureAtOnceAndVideoWhenItMoves() {
        streams.watch(quick, WIDE, false);
        run(3, quick);
        worker.settle(100).forEach(streams::deliver);
        streams.watch(other, WIDE, false);

        assertThat(other.frames())
                .singleElement()
                .extracting(frame -> frame.getPicture().getData())
                .isEqualTo(quick.frames().get(3).getPicture().getData());
        assertThat(worker.got(message -> message.getDemand().getKeyframe())).isEmpty();

        run(2, quick, other);
        assertThat(quick.frames().get(4).getPicture().getKeyframe()).isFalse();
        assertThat(other.frames().get(1).getPicture().getKeyframe()).isTrue();
    }

    @Test
    void onlyTwoFramesAreDrawnAheadOfTheLastAcknowledgement() {
        streams.watch(quick, WIDE, false);
        run(4);
        assertThat(quick.frames()).hasSize(2);

        streams.acknowledge(quick, 1, 0);
        run(20);
        assertThat(quick.frames()).hasSize(3);
    }

    @Test
    void nothingIsDrawnWhileAnOldFrameIsStillUnderWay() {
        streams.watch(quick, WIDE, false);
        run(20);
        streams.acknowledge(quick, 1, 0);
        run(20);

        assertThat(quick.frames()).hasSize(2);
    }

    @Test
    void theFirstCodecThatCanBeMadeIsChosen() {
        assertThat(chosenOf(Codec.CODEC_PNG, Codec.CODEC_VP8, Codec.CODEC_H264)).isEqualTo(Codec.CODEC_VP8);
        assertThat(chosenOf(Codec.CODEC_AV1, Codec.CODEC_H264)).isEqualTo(Codec.CODEC_AV1);
        assertThat(chosenOf(Codec.CODEC_AV1, Codec.CODEC_JPEG)).isEqualTo(Codec.CODEC_JPEG);
        assertThatThrownBy(() -> chosenOf(Codec.CODEC_AV1)).hasMessageContaining("H.264, VP8 or JPEG");
    }

    private static Codec chosenOf(Codec... codecs) {
        return StreamView.of(View.newBuilder()
                        .setWidth(8)
                        .setHeight(8)
                        .addAllCodecs(List.of(codecs))
                        .build())
                .orElseThrow()
                .codec();
    }

    @Test
    void aLongRoundTripWidensTheWindow() {
        quick.roundTrip = Duration.ofMillis(100);
        streams.watch(quick, WIDE, false);
        run(20);
        assertThat(quick.frames()).hasSize(5);
    }

    @Test
    void aStalledViewerCostsAnotherNeitherFramesNorKeyframes() {
        streams.watch(quick, WIDE, false);
        streams.watch(other, WIDE, false);
        run(10 * FRAMES_A_SECOND, quick);

        assertThat(quick.frames()).hasSize(10 * FRAMES_A_SECOND);
        assertThat(quick.keyframes()).isEqualTo(1);
        assertThat(worker.streamCount()).isEqualTo(2);
    }

    @Test
    void aViewerWhoKeepsUpAgainRejoins() {
        streams.watch(quick, WIDE, false);
        streams.watch(other, WIDE, false);
        run(10, quick);
        run(FRAMES_A_SECOND, quick, other);
        assertThat(worker.streamCount()).isEqualTo(2);

        run(2 * FRAMES_A_SECOND, quick, other);
        assertThat(worker.streamCount()).isEqualTo(1);
    }

    @Test
    void aViewerWhoNeverAcknowledgesGetsKeyframesEverMoreSeldom() {
        streams.watch(other, WIDE, false);
        run(31 * FRAMES_A_SECOND);

        // The first two frames, and then a keyframe at 2, 6, 14 and 30 seconds.
        assertThat(other.frames()).hasSize(6);
        assertThat(other.keyframes()).isEqualTo(5);
    }

    @Test
    void nothingIsAddedToASocketThatDoesNotDrain() {
        other.backedUp = true;
        streams.watch(other, WIDE, false);
        run(31 * FRAMES_A_SECOND);
        assertThat(other.frames()).hasSize(2);
    }

    @Test
    void orbitingAloneChangesTheStreamInPlace() {
        streams.watch(quick, WIDE, false);
        for (int degrees = 30; degrees < 40; degrees++) {
            streams.watch(quick, view(1280, degrees), false);
            run(1, quick);
        }
        assertThat(worker.got(ToWorker::hasPutStream))
                .hasSize(11)
                .allMatch(message -> message.getPutStream().getStream() == 1);
        assertThat(quick.keyframes()).isEqualTo(1);
    }

    @Test
    void orbitingLeavesASharedStreamAndReturningClosesTheOwnOne() {
        streams.watch(quick, WIDE, false);
        streams.watch(other, WIDE, false);
        streams.watch(other, view(1280, 40), false);
        assertThat(worker.streamCount()).isEqualTo(2);

        streams.watch(other, WIDE, false);
        assertThat(worker.streamCount()).isEqualTo(1);
    }

    @Test
    void aKeyframeRequestIsAnsweredEvenWithAFullWindow() {
        streams.watch(quick, WIDE, false);
        run(5);
        streams.requestKeyframe(quick);
        run(1);
        assertThat(quick.frames().get(2).getPicture().getKeyframe()).isTrue();
    }

    @Test
    void whateverViewersDoEachGetsADecodableSequenceAndRecovers() {
        var random = new Random(7);
        List<RecordingClient> clients =
                IntStream.range(0, 4).mapToObj(index -> new RecordingClient()).toList();
        for (int step = 0; step < 5000; step++) {
            RecordingClient client = clients.get(random.nextInt(clients.size()));
            switch (random.nextInt(24)) {
                case 0, 1 -> streams.watch(client, view(640 << random.nextInt(2), 0), false);
                case 2 -> streams.stopWatching(client);
                case 3 -> streams.requestKeyframe(client);
                case 4 -> streams.acknowledge(client, random.nextInt(), 0);
                default -> run(1, client);
            }
        }
        for (RecordingClient client : clients) {
            streams.watch(client, WIDE, false);
        }
        run(40 * FRAMES_A_SECOND, clients.toArray(RecordingClient[]::new));

        assertThat(worker.streamCount()).isEqualTo(1);
        clients.forEach(client -> assertDecodable(client.frames()));
    }

    private static void assertDecodable(List<Frame> frames) {
        assertThat(frames).hasSizeGreaterThan(1000);
        int previousPlace = -1;
        for (int index = 0; index < frames.size(); index++) {
            Picture picture = frames.get(index).getPicture();
            assertThat(frames.get(index).getSequence()).isEqualTo(index + 1);
            if (!picture.getKeyframe()) {
                assertThat(picture.getRevision()).isEqualTo(previousPlace + 1);
            }
            previousPlace = picture.getRevision();
        }
    }

    /** Lets frame times pass. The clients that are named acknowledge each frame at once. */
    private void run(int frameTimes, RecordingClient... prompt) {
        for (int frame = 0; frame < frameTimes; frame++) {
            nowNanos += Duration.ofSeconds(1).toNanos() / FRAMES_A_SECOND;
            streams.review();
            worker.draw().forEach(streams::deliver);
            for (RecordingClient client : prompt) {
                streams.acknowledge(client, client.messages.size(), 0);
            }
        }
    }

    private static StreamView view(int width, int degrees) {
        Camera camera = Camera.newBuilder().setFieldOfViewDegrees(degrees).build();
        return new StreamView(new PictureSize(width, 720), Codec.CODEC_H264, degrees == 0 ? null : camera);
    }
}
