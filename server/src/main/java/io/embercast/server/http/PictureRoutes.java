package io.embercast.server.http;

import io.embercast.graph.document.Effect;
import io.embercast.protocol.worker.v1.StillJob;
import io.embercast.server.access.Grant;
import io.embercast.server.live.LiveSocket;
import io.embercast.server.problems.Refusal;
import io.embercast.server.rooms.Room;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import io.embercast.server.streams.PictureSize;
import io.embercast.server.thumbnails.Thumbnails;
import io.embercast.server.workers.Stills;
import io.netty.channel.Channel;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.socket.CloseStatus;
import org.springframework.web.reactive.socket.WebSocketSession;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1/sessions/{id}")
@Tag(name = "Pictures")
class PictureRoutes {
    private static final CloseStatus ACCESS_ENDED = new CloseStatus(4401, "Your access was revoked, or has expired.");

    private final SocketUpgrades sockets = new SocketUpgrades(false);

    private final Sessions sessions;
    private final Stills stills;
    private final Thumbnails thumbnails;

    PictureRoutes(Sessions sessions, Stills stills, Thumbnails thumbnails) {
        this.thumbnails = thumbnails;
        this.sessions = sessions;
        this.stills = stills;
    }

    @GetMapping("/live")
    @Operation(summary = "Open the live WebSocket: binary ClientMessage and ServerMessage, from live.proto")
    @ApiResponse(responseCode = "101", description = "Switching Protocols")
    Mono<Void> openLiveSocket(@PathVariable String id, ServerWebExchange exchange) {
        return session(id).flatMap(session -> sockets.upgrade(exchange, join(session, Grant.of(exchange))));
    }

    /** A socket lasts as long as the link, the token or the sign-in that let it in. */
    private static BiFunction<WebSocketSession, Channel, Mono<Void>> join(Session session, Grant grant) {

        return (socket, channel) -> Mono.firstWithSignal(
                new LiveSocket(session, grant.role(), channel).handle(socket),
                grant.end().then(Mono.defer(() -> socket.close(ACCESS_ENDED))));
    }

    @GetMapping(path = "/thumbnail.png", produces = MediaType.IMAGE_PNG_VALUE)
    @Operation(summary = "Get a 480x270 picture of the session at 2 seconds")
    Mono<byte[]> getSessionThumbnail(@PathVariable String id) {
        return session(id).flatMap(session -> {
            Effect effect = session.effect();
            return thumbnails.of(effect, session.pathsOf(effect).byName());
        });
    }

    @GetMapping(path = "/frame.png", produces = MediaType.IMAGE_PNG_VALUE)
    @Operation(summary = "Draw one frame, without disturbing the viewers")
    Mono<byte[]> getFrame(
            @PathVariable String id,
            @Parameter(description = "Seconds. By default, the session's present time.")
                    @RequestParam(required = false)
                    @Nullable
                    String time,
            @RequestParam(defaultValue = "1280x720") String size,
            @Parameter(description = "A take to replay. By default, the input that the viewers see.")
                    @RequestParam(required = false)
                    @Nullable
                    String take) {
        return session(id).flatMap(session -> {
            PictureSize pixels = PictureSize.parse(size);
            return stills.draw(StillJob.newBuilder()
                    .setDocument(session.document().toBuilder()
                            .mergeFrom(session.input().toReplay(take)))
                    .setTimeSeconds(time == null ? session.room().timeSeconds() : seconds(time))
                    .setWidth(pixels.width())
                    .setHeight(pixels.height())
                    .build());
        });
    }

    private Mono<Session> session(String id) {
        return Blocking.call(() -> sessions.get(id));
    }

    private static double seconds(String text) {
        try {
            return Room.checkedTime(new BigDecimal(text.strip()).doubleValue());
        } catch (NumberFormatException notANumber) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED,
                    "invalid-time",
                    "The time \"" + text + "\" is not a number of seconds, such as 1.5.");
        }
    }
}
