package io.embercast.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.embercast.protocol.v1.Frame;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Snapshot;
import io.embercast.server.streams.Showing;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutboxTest {
    private static final ServerMessage MEGABYTE = ServerMessage.newBuilder()
            .setSnapshot(Snapshot.newBuilder().setEffectJson("x".repeat(1 << 20)))
            .build();

    private boolean isRead = true;
    private final EmbeddedChannel channel = new EmbeddedChannel(new ChannelOutboundHandlerAdapter() {
        @Override
        public void flush(ChannelHandlerContext context) {
            if (isRead) {
                context.flush();
            }
        }
    });
    private final Outbox outbox = new Outbox(channel);

    @AfterEach
    void close() {
        channel.finishAndReleaseAll();
    }

    @Test
    void aClientThatReadsMayBeSentAnyAmount() {
        var closing = outbox.closing().toFuture();
        overfill();
        assertThat(closing).isNotDone();
        assertThat(outbox.isBackedUp()).isFalse();
    }

    @Test
    void aClientThatReadsNothingIsDropped() {
        isRead = false;
        var closing = outbox.closing().toFuture();
        overfill();
        assertThat(closing).isCompletedWithValue(Outbox.TOO_SLOW);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60, 100, 16_330, 70_000})
    void aFrameThatWaitedIsWhatProtobufWouldWrite(int dataBytes) throws IOException {
        byte[] data = new byte[dataBytes];
        new Random(dataBytes).nextBytes(data);
        Picture.Builder picture = Picture.newBuilder().setWidth(640).setData(ByteString.copyFrom(data));
        picture.getStagesBuilder().setDrawMilliseconds(3);
        try (var showing = new Showing(
                picture.clone().setData(UnsafeByteOperations.unsafeWrap(data)).build())) {
            outbox.show(1, showing, 0);
            outbox.show(300, showing, 7);
        }
        Arrays.fill(data, (byte) 0);
        channel.runPendingTasks();
        for (int sequence : new int[] {1, 300}) {
            BinaryWebSocketFrame written = channel.readOutbound();
            Frame frame = ServerMessage.parseFrom(ByteBufUtil.getBytes(written.content()))
                    .getFrame();
            written.release();
            float held = frame.getPicture().getStages().getHoldMilliseconds();
            assertThat(held).isPositive();
            picture.getStagesBuilder().setHoldMilliseconds(held).setTransferMilliseconds(sequence == 1 ? 0 : 7);
            assertThat(frame)
                    .isEqualTo(Frame.newBuilder()
                            .setSequence(sequence)
                            .setPicture(picture)
                            .build());
        }
    }

    @Test
    void aPictureIsFreedOnceWrittenOrDropped() {
        var showing = new Showing(Picture.newBuilder().setWidth(640).build());
        outbox.show(1, showing, 0);
        channel.runPendingTasks();
        channel.releaseOutbound();
        isRead = false;
        outbox.show(2, showing, 0);
        outbox.show(3, showing, 0);
        channel.runPendingTasks();
        ByteBuf shared = showing.as(WireMessages.SharedPicture.class, null).allButStages();
        showing.close();
        assertThat(shared.refCnt()).isEqualTo(2);
        channel.finishAndReleaseAll();
        assertThat(shared.refCnt()).isZero();
    }

    private void overfill() {
        for (long sent = 0; sent <= Outbox.MAX_WAITING_BYTES; sent += MEGABYTE.getSerializedSize()) {
            outbox.send(MEGABYTE);
            channel.runPendingTasks();
            channel.releaseOutbound();
        }
    }
}
