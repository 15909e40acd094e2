package io.embercast.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import reactor.netty.DisposableServer;
import reactor.netty.tcp.TcpServer;

class LingeringCloseTest {
    @Test
    void aClientThatReadsOnlyAfterALongWriteStillGetsTheReason() throws IOException {
        DisposableServer server = TcpServer.create()
                .host("127.0.0.1")
                .doOnConnection(connection -> {
                    connection.channel().pipeline().addFirst(new LingeringClose());
                    var unused = connection
                            .channel()
                            .writeAndFlush(Unpooled.copiedBuffer("Too long.", UTF_8))
                            .addListener(ChannelFutureListener.CLOSE);
                })
                .bindNow();
        try (var client = new Socket(server.host(), server.port())) {
            client.getOutputStream().write(new byte[16 << 20]);

            assertThat(client.getInputStream()).hasContent("Too long.");
        } finally {
            server.disposeNow();
        }
    }
}
