package io.embercast.server.http;

import io.embercast.server.assets.Upload;
import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.Outages;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.codec.multipart.FilePartEvent;
import org.springframework.http.codec.multipart.PartEvent;
import org.springframework.http.codec.multipart.PartEventHttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Takes a multipart form to the disk as it arrives. */
final class UploadForms {
    private static final int BUFFERS_READ_AHEAD = 16;
    private static final PartEventHttpMessageReader MULTIPART = new PartEventHttpMessageReader();

    private UploadForms() {}

    static Mono<Void> receive(ServerHttpRequest request, Upload upload) {
        return MULTIPART
                .read(ResolvableType.forClass(PartEvent.class), onHeap(request), Map.of())
                .onErrorMap(
                        failure -> failure instanceof DecodingException || failure instanceof DataBufferLimitException,
                        failure -> new Refusal(
                                Refusal.Kind.MALFORMED,
                                "bad-upload",
                                "The upload is not a whole multipart form, as curl -F file=@smoke.vdb sends: "
                                        + failure.getMessage()))
                .publishOn(Blocking.SCHEDULER, BUFFERS_READ_AHEAD)
                .doOnNext(event -> write(event, upload))
                .then();
    }

    /** Cancelled from another thread, Spring's parser releases some pooled buffers twice, which breaks the connection. */
    private static ServerHttpRequest onHeap(ServerHttpRequest request) {
        return new ServerHttpRequestDecorator(request) {
            @Override
            public Flux<DataBuffer> getBody() {
                return request.getBody().map(JsonBody::takeBytes).map(DefaultDataBufferFactory.sharedInstance::wrap);
            }
        };
    }

    private static void write(PartEvent event, Upload upload) {
        try (InputStream content = event.content().asInputStream()) {
            if (event instanceof FilePartEvent file && file.name().equals("file")) {
                upload.append(file.filename(), content, file.isLast());
            }
        } catch (IOException failure) {
            throw Outages.refusalFor(failure)
                    .orElseGet(() -> new Refusal(
                            Refusal.Kind.UNAVAILABLE,
                            Outages.CODE,
                            "The upload could not be stored: " + failure.getMessage()));
        }
    }
}
