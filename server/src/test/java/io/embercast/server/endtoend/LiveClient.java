package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.EditBatch;
import io.embercast.protocol.v1.EditResult;
import io.embercast.protocol.v1.Frame;
import io.embercast.protocol.v1.FrameAck;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.testing.Samples;
import java.net.URI;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A live socket. It acknowledges a frame only when a test reads it, so one that no test reads is a stalled viewer. */
final class LiveClient implements WebSocket.Listener, AutoCloseable {
    /** The close code of a connection that broke, as in a browser. */
    private static final int BROKEN = 1006;

    /** The video, without the lossless pictures. */
    final List<Picture> pictures = new ArrayList<>();

    final CompletableFuture<Integer> closeCode = new CompletableFuture<>();

    private final BlockingQueue<ByteString> inbox = new LinkedBlockingQueue<>();
    private final WebSocket socket;
    private ByteString partial = ByteString.EMPTY;

    LiveClient(ServerProcess server, String sessionId) {
        this(address(server, sessionId, "?token=" + server.token), Rest.HTTP.newWebSocketBuilder());
    }

    LiveClient(URI address, WebSocket.Builder handshake) {
        socket = handshake.buildAsync(address, this).join();
    }

    static URI address(ServerProcess server, String sessionId, String query) {
        return URI.create(
                "ws://" + server.signInLink.getAuthority() + "/api/v1/sessions/" + sessionId + "/live" + query);
    }

    /** The status of a handshake that must fail. */
    static int refusalOf(URI address, WebSocket.Builder handshake) {
        Throwable refusal = catchThrowable(() -> new LiveClient(address, handshake));
        return ((WebSocketHandshakeException) refusal.getCause()).getResponse().statusCode();
    }

    LiveClient watch(int width, int height) {
        send(ClientMessage.newBuilder().setView(Samples.view(width, height)));
        return this;
    }

    EditResult edit(EditBatch batch) throws InterruptedException, InvalidProtocolBufferException {
        send(ClientMessage.newBuilder().setEditBatch(batch));
        return await(ServerMessage::hasEditResult).getEditResult();
    }

    Picture awaitPicture(Predicate<Picture> wanted) throws InterruptedException, InvalidProtocolBufferException {
        return awaitAny(picture -> picture.getCodec() != Codec.CODEC_PNG && wanted.test(picture));
    }

    Picture awaitLossless(Predicate<Picture> wanted) throws InterruptedException, InvalidProtocolBufferException {
        return awaitAny(picture -> picture.getCodec() == Codec.CODEC_PNG && wanted.test(picture));
    }

    private Picture awaitAny(Predicate<Picture> wanted) throws InterruptedException, InvalidProtocolBufferException {
        return await(message ->
                        message.hasFrame() && wanted.test(message.getFrame().getPicture()))
                .getFrame()
                .getPicture();
    }

    ServerMessage await(Predicate<ServerMessage> wanted) throws InterruptedException, InvalidProtocolBufferException {
        long deadlineNanos = System.nanoTime() + Rest.PATIENCE.toNanos();
        while (System.nanoTime() < deadlineNanos) {
            ByteString bytes = inbox.poll(1, TimeUnit.SECONDS);
            if (bytes == null) {
                continue;
            }
            ServerMessage message = ServerMessage.parseFrom(bytes);
            if (message.hasFrame()) {
                take(message.getFrame());
            }
            if (wanted.test(message)) {
                return message;
            }
        }
        throw new AssertionError("The message did not come.");
    }

    void awaitPongOrClose() throws Exception {
        long deadlineNanos = System.nanoTime() + Rest.PATIENCE.toNanos();
        while (!closeCode.isDone()) {
            ByteString bytes = inbox.poll(50, TimeUnit.MILLISECONDS);
            if (bytes != null && ServerMessage.parseFrom(bytes).hasPong()) {
                return;
            }
            if (System.nanoTime() > deadlineNanos) {
                throw new AssertionError("Neither a pong nor a close came.");
            }
        }
    }

    void send(ClientMessage.Builder message) {
        sendBytes(message.build().toByteArray());
    }

    void sendBytes(byte[] bytes) {
        socket.sendBinary(ByteBuffer.wrap(bytes), true).join();
    }

    private void take(Frame frame) {
        if (frame.getPicture().getCodec() != Codec.CODEC_PNG) {
            pictures.add(frame.getPicture());
        }
        send(ClientMessage.newBuilder().setFrameAck(FrameAck.newBuilder().setSequence(frame.getSequence())));
    }

    @Override
    public void onError(WebSocket from, Throwable failure) {
        closeCode.complete(BROKEN);
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean last) {
        partial = partial.concat(ByteString.copyFrom(data));
        if (last) {
            inbox.add(partial);
            partial = ByteString.EMPTY;
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        closeCode.complete(code);
        return null;
    }

    @Override
    public void close() {
        socket.abort();
    }
}
