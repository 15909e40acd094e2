package io.embercast.server.access;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.util.HtmlUtils;
import reactor.core.publisher.Mono;

/** What a browser sees in place of a page that it may not open. It needs no script and no other file. */
final class SignInPage {
    private final boolean hasProvider;

    SignInPage(boolean hasProvider) {
        this.hasProvider = hasProvider;
    }

    /** `next` is the path to come back to, and `failure` is empty unless a sign-in has just failed. */
    Mono<Void> show(ServerWebExchange exchange, HttpStatus status, String next, String failure) {
        ServerHttpResponse response = exchange.getResponse();
        response.setStatusCode(status);
        response.getHeaders().setContentType(MediaType.TEXT_HTML);
        return response.writeWith(Mono.fromCallable(
                () -> response.bufferFactory().wrap(html(next, failure).getBytes(StandardCharsets.UTF_8))));
    }

    private String html(String next, String failure) throws IOException {
        return new ClassPathResource("pages/sign-in.html")
                .getContentAsString(StandardCharsets.UTF_8)
                .replace("{{kind}}", hasProvider ? "team" : "single")
                .replace("{{action}}", failure.isEmpty() ? "" : "/")
                .replace("{{next}}", URLEncoder.encode(next, StandardCharsets.UTF_8))
                .replace("{{failure}}", HtmlUtils.htmlEscape(failure));
    }
}
