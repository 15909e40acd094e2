package io.embercast.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Frame;
import io.embercast.protocol.v1.FrameAck;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Snapshot;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.v1.View;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Properties;
import org.junit.jupiter.api.Test;

/** The TypeScript client is tested against the same bytes. */
class WireFixturesTest {
    @Test
    void snapshotCarriesAnyText() throws IOException {
        var snapshot = Snapshot.newBuilder().setRevision(7).setEffectJson("{\"name\":\"Größe 🔥\"}");
        assertTravelsAs("snapshot", ServerMessage.newBuilder().setSnapshot(snapshot));
    }

    @Test
    void frameCarriesItsPicture() throws IOException {
        var picture = Picture.newBuilder()
                .setCodec(Codec.CODEC_H264)
                .setCodecString("avc1.42c01f")
                .setKeyframe(true)
                .setData(ByteString.fromHex("000001ff"))
                .setWidth(393)
                .setHeight(851)
                .setRevision(7)
                .setTimeSeconds(1.25);
        var frame = Frame.newBuilder().setSequence(300).setPicture(picture);
        assertTravelsAs("frame", ServerMessage.newBuilder().setFrame(frame));
        assertTravelsAs(
                "frameAck",
                ClientMessage.newBuilder().setFrameAck(FrameAck.newBuilder().setSequence(300)));
    }

    @Test
    void viewKeepsTheOrderOfItsCodecs() throws IOException {
        var view = View.newBuilder()
                .setWidth(393)
                .setHeight(851)
                .addCodecs(Codec.CODEC_H264)
                .addCodecs(Codec.CODEC_JPEG)
                .setTakesPieces(true);
        assertTravelsAs("view", ClientMessage.newBuilder().setView(view));
    }

    @Test
    void transportTellsFalseAndZeroFromAbsent() throws IOException {
        assertTravelsAs(
                "pause",
                ClientMessage.newBuilder().setTransport(Transport.newBuilder().setPlaying(false)));
        assertTravelsAs(
                "restart",
                ClientMessage.newBuilder().setTransport(Transport.newBuilder().setSeekSeconds(0)));
    }

    private static void assertTravelsAs(String fixture, Message.Builder builder) throws IOException {
        var fixtures = new Properties();
        try (var in = WireFixturesTest.class.getResourceAsStream("/wire-fixtures.properties")) {
            fixtures.load(in);
        }
        byte[] bytes = HexFormat.of().parseHex(fixtures.getProperty(fixture));
        Message message = builder.build();

        assertThat(message.toByteArray()).isEqualTo(bytes);
        assertThat(message.getParserForType().parseFrom(bytes)).isEqualTo(message);
    }
}
