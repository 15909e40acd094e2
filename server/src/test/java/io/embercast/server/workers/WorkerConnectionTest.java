package io.embercast.server.workers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.worker.v1.FromWorker;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorkerConnectionTest {
    private static FromWorker picture(Codec codec, int bytes) {
        byte[] data = new byte[bytes];
        new Random(bytes).nextBytes(data);
        FromWorker.Builder message = FromWorker.newBuilder();
        message.getStreamPictureBuilder().getPictureBuilder().setCodec(codec).setData(ByteString.copyFrom(data));
        return message.build();
    }

    @Test
    void messagesOfAnySizeArriveWholeAndOnlyVideoIsLent() throws IOException {
        FromWorker lossless = picture(Codec.CODEC_PNG, 90_000);
        FromWorker video = picture(Codec.CODEC_H264, 400_000);
        List<FromWorker> rest = List.of(
                picture(Codec.CODEC_H264, 400_001),
                picture(Codec.CODEC_H264, 2_000_000),
                FromWorker.getDefaultInstance());
        try (var socket = new WorkerSocket();
                var worker = SocketChannel.open(UnixDomainSocketAddress.of(socket.path()));
                var connection = socket.accept()) {
            var writing = CompletableFuture.runAsync(() -> {
                try (var output = Channels.newOutputStream(worker)) {
                    for (FromWorker message : Stream.concat(Stream.of(lossless, video), rest.stream())
                            .toList()) {
                        message.writeDelimitedTo(output);
                    }
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
            FromWorker kept = connection.read();
            FromWorker lent = connection.read();
            assertThat(lent.equals(video)).isTrue();
            for (FromWorker message : rest) {
                assertThat(connection.read().equals(message)).isTrue();
            }
            assertThatThrownBy(connection::read).isInstanceOf(EOFException.class);
            writing.join();
            assertThat(kept.equals(lossless)).isTrue();
            assertThat(lent.equals(video)).as("a video frame was copied").isFalse();
        }
    }
}
