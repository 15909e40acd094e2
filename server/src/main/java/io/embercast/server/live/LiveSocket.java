package io.embercast.server.live;

import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.problems.Problems;
import io.embercast.server.sessions.Role;
import io.embercast.server.sessions.Session;
import io.embercast.server.storage.Blocking;
import io.netty.channel.Channel;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import org.springframework.web.reactive.socket.CloseStatus;
import org.springframework.web.reactive.socket.WebSocketMessage;
import org.springframework.web.reactive.socket.WebSocketSession;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Joins one WebSocket to a session. */
public final class LiveSocket {
    public static final CloseStatus MOVED = new CloseStatus(1012, "The session has moved. Connect again.");

    /** Pings measure the round trip, and keep proxies from closing a quiet connection. */
    private static final Duration PING_PERIOD = Duration.ofSeconds(5);
    /** When this many edits wait for the disk, the socket is not read until they are done. */
    private static final int MAX_WAITING_EDITS = 32;

    /** Parsed, a message may take many times its bytes, so a longer one waits its turn unparsed. */
    private static final int LONG_MESSAGE_BYTES = 64 << 10;

    private final Outbox outbox;
    private final Session session;
    private final Conversation conversation;
    private final Admission admission;

    /** Nothing is read after a refusal, so no edit is applied after one that was lost. */
    private boolean refused;

    /** @param channel the one under the socket */
    public LiveSocket(Session session, Role role, Channel channel) {
        outbox = new Outbox(channel);
        this.session = session;
        conversation = new Conversation(session, outbox, role);
        admission = new Admission(role);
    }

    /** Lasts as long as the socket. */
    public Mono<Void> handle(WebSocketSession socket) {
        Optional<CloseStatus> full = admission.ofJoining(session.room().viewers());
        if (full.isPresent()) {
            // A page shows a notice, but not the reason for a close.
            Problem notice =
                    Problems.of("session-full", String.valueOf(full.get().getReason()));
            outbox.send(ServerMessage.newBuilder().setNotice(notice).build());
            outbox.close(full.get());
            return outbox.closing().flatMap(socket::close);
        }
        Disposable move = session.handedOver().subscribe(null, null, () -> outbox.close(MOVED));
        conversation.start();
        // As a future it cannot be cancelled, so edits that arrived just before the socket closed are still applied.
        var reading = socket.receive()
                .mapNotNull(message -> receive(message).orElse(null))
                .doFinally(signal -> leave())
                .publishOn(Blocking.SCHEDULER, MAX_WAITING_EDITS)
                .doOnNext(Runnable::run)
                .then()
                .toFuture();
        Mono<Void> closing = outbox.closing().doOnNext(status -> leave()).flatMap(socket::close);
        // An error here only says that the connection broke.
        return Mono.firstWithSignal(Mono.fromFuture(reading, true), closing, pinging(socket))
                .onErrorComplete()
                .doFinally(signal -> move.dispose())
                .doFinally(signal -> leave());
    }

    /** On another thread, since a write may fail in the middle of the room's own walk over its clients. */
    private void leave() {
        Blocking.EXECUTOR.execute(conversation::end);
    }

    private Optional<Runnable> receive(WebSocketMessage message) {
        int length = message.getPayload().readableByteCount();
        admission.ofMessage(length).ifPresent(reason -> {
            refused = true;
            outbox.close(reason);
        });
        if (refused) {
            return Optional.empty();
        }
        byte[] bytes = new byte[length];
        message.getPayload().read(bytes);
        switch (message.getType()) {
            case BINARY -> {
                return length <= LONG_MESSAGE_BYTES
                        ? conversation.receive(bytes)
                        : Optional.of(() -> conversation.receive(bytes).ifPresent(Runnable::run));
            }
            case TEXT -> conversation.receiveText();
            case PING, PONG -> {
                if (bytes.length == Long.BYTES) {
                    outbox.measured(Duration.ofNanos(
                            System.nanoTime() - ByteBuffer.wrap(bytes).getLong()));
                }
            }
        }
        return Optional.empty();
    }

    private static Mono<Void> pinging(WebSocketSession socket) {
        Mono<WebSocketMessage> ping = Mono.fromSupplier(() -> socket.pingMessage(buffers -> buffers.wrap(
                ByteBuffer.allocate(Long.BYTES).putLong(System.nanoTime()).array())));
        return Flux.interval(Duration.ZERO, PING_PERIOD)
                .onBackpressureLatest()
                .concatMap(tick -> socket.send(ping))
                .then();
    }
}
