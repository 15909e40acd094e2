package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Status;
import io.embercast.server.testing.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class StreamingTest {
    private final ServerProcess server;
    private final Rest rest;

    StreamingTest(ServerProcess server) {
        this.server = server;
        this.rest = new Rest(server);
    }

    @Test
    void framesDecodeAndShowTheRevisionThatTheyName() throws Exception {
        String id = rest.create(Samples.sky("#c04020"));
        try (var client = new LiveClient(server, id).watch(320, 180)) {
            client.awaitPicture(picture -> true);
            client.sendBytes(new byte[] {(byte) 0xff, 1, 2});
            assertThat(client.await(ServerMessage::hasNotice).getNotice().getCode())
                    .isEqualTo("bad-message");
            assertThat(client.edit(Samples.setSky("a", "#2060d0")).getRevision())
                    .isEqualTo(2);
            client.awaitPicture(picture -> picture.getRevision() == 2);

            List<Integer> colours = Colours.decode(client.pictures);
            assertThat(colours).hasSameSizeAs(client.pictures);
            for (int index = 0; index < colours.size(); index++) {
                boolean edited = client.pictures.get(index).getRevision() == 2;
                Colours.assertNear(colours.get(index), edited ? 0x2060d0 : 0xc04020);
            }

            rest.call("DELETE", "/sessions/" + id, "").expect(204);
            assertThat(client.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(4404);
        }
    }

    @Test
    void theServersClockKeepsUpWithThePicturesOfABusyWorker() throws Exception {
        try (var client = new LiveClient(server, server.firstSession()).watch(1280, 720)) {
            double start = client.awaitPicture(picture -> true).getTimeSeconds();
            double shown = client.awaitPicture(picture -> picture.getTimeSeconds() > start + 2)
                    .getTimeSeconds();

            try (var newcomer = new LiveClient(server, server.firstSession())) {
                Status status = newcomer.await(ServerMessage::hasStatus).getStatus();
                assertThat(status.getClock().getTimeSeconds()).isGreaterThan(shown - 1);
            }
        }
    }

    @Test
    void aStalledViewerHoldsNoOneBackAndResumesAtThePresent() throws Exception {
        String id = server.firstSession();
        try (var stalled = new LiveClient(server, id).watch(320, 180);
                var quick = new LiveClient(server, id).watch(320, 180)) {
            Picture present = quick.awaitPicture(picture -> quick.pictures.size() == 60);
            assertThat(quick.pictures).filteredOn(Picture::getKeyframe).hasSize(1);

            stalled.awaitPicture(picture -> picture.getTimeSeconds() >= present.getTimeSeconds());
            assertThat(stalled.pictures).hasSizeLessThan(15);
            assertThat(Colours.decode(stalled.pictures)).hasSameSizeAs(stalled.pictures);
            assertThat(Colours.decode(quick.pictures)).hasSize(60);
        }
    }
}
