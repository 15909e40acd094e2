package io.embercast.client;

import com.google.protobuf.InvalidProtocolBufferException;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Input;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.Sample;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.SignalValue;
import io.embercast.protocol.v1.Transport;
import java.io.ByteArrayOutputStream;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A session's live socket. What is sent here acts in order, so an event that is fired after {@link #watch} is heard. It
 * does not connect again: once the socket is lost, or a notice tells of a refused message or a restart, waits and calls
 * fail.
 */
public final class LiveSession implements AutoCloseable {
    private static final int SESSION_DELETED = 4404;

    private final Map<String, Watch> watches = new ConcurrentHashMap<>();
    private final Duration timeout;
    private final WebSocket socket;
    private volatile @Nullable EmbercastException ending;

    LiveSession(Api api, String path) {
        timeout = api.timeout();
        socket = api.openSocket(path, new Reader());
    }

    /** Listens to a value or an event, such as {@code sparks.count} or {@code touch.tap}. The effect runs meanwhile. */
    public synchronized Watch watch(String formula) {
        Watch watch = watches.computeIfAbsent(formula, unused -> new Watch(formula, new Inbox<>(timeout)));
        var message = ClientMessage.newBuilder();
        message.getWatchBuilder().addAllFormulas(watches.keySet());
        send(message);
        return watch;
    }

    /** Fires an {@code externalEvent}. */
    public void fire(String event) {
        send(ClientMessage.newBuilder().setInput(Input.newBuilder().addEvents(event)));
    }

    /** Sets an {@code externalSignal} to one to four numbers. */
    public void feed(String signal, double... components) {
        SignalValue.Builder value = SignalValue.newBuilder();
        for (double component : components) {
            value.addComponents((float) component);
        }
        send(ClientMessage.newBuilder().setInput(Input.newBuilder().putSignals(signal, value.build())));
    }

    public void play() {
        send(Transport.newBuilder().setPlaying(true));
    }

    public void pause() {
        send(Transport.newBuilder().setPlaying(false));
    }

    public void seek(double seconds) {
        send(Transport.newBuilder().setSeekSeconds(seconds));
    }

    /** Replays a take from 0, in place of live input. The empty name goes back to live input. */
    public void replay(String take) {
        send(Transport.newBuilder().setTake(take));
    }

    private void send(Transport.Builder transport) {
        send(ClientMessage.newBuilder().setTransport(transport));
    }

    private synchronized void send(ClientMessage.Builder message) {
        EmbercastException reason = ending;
        if (reason != null) {
            throw new EmbercastException(reason.code(), String.valueOf(reason.getMessage()), reason);
        }
        try {
            socket.sendBinary(ByteBuffer.wrap(message.build().toByteArray()), true)
                    .orTimeout(timeout.toNanos(), TimeUnit.NANOSECONDS)
                    .join();
        } catch (CompletionException failure) {
            throw lost(failure);
        }
    }

    private static EmbercastException lost(Throwable cause) {
        return new EmbercastException("closed", "The connection to the server was lost.", cause);
    }

    private void end(EmbercastException reason) {
        if (ending == null) {
            ending = reason;
            watches.values().forEach(watch -> watch.samples().end(reason));
        }
    }

    private void receive(ServerMessage message) {
        for (Sample sample : message.getSamples().getSamplesList()) {
            Watch watch = watches.get(sample.getFormula());
            if (watch != null) {
                watch.samples().add(sample);
            }
        }
        if (message.hasNotice()) {
            Problem notice = message.getNotice();
            end(new EmbercastException(notice.getCode(), notice.getMessage()));
        }
    }

    /** Lets what was sent arrive first. */
    @Override
    public synchronized void close() {
        end(new EmbercastException("closed", "The connection was closed."));
        socket.sendClose(WebSocket.NORMAL_CLOSURE, "")
                .orTimeout(timeout.toNanos(), TimeUnit.NANOSECONDS)
                .exceptionally(alreadyLost -> {
                    socket.abort();
                    return socket;
                })
                .join();
    }

    private final class Reader implements WebSocket.Listener {
        private final ByteArrayOutputStream pieces = new ByteArrayOutputStream();

        @Override
        public @Nullable CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean isLast) {
            byte[] piece = new byte[data.remaining()];
            data.get(piece);
            pieces.writeBytes(piece);
            if (isLast) {
                try {
                    receive(ServerMessage.parseFrom(pieces.toByteArray()));
                } catch (InvalidProtocolBufferException damaged) {
                    end(lost(damaged));
                }
                pieces.reset();
            }
            from.request(1);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket from, int code, String reason) {
            end(
                    code == SESSION_DELETED
                            ? new EmbercastException("gone", "The session was deleted.")
                            : new EmbercastException("closed", "The server closed the socket, with " + code + "."));
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            end(lost(error));
        }
    }
}
