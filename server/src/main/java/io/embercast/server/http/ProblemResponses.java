package io.embercast.server.http;

import io.embercast.graph.problems.EffectException;
import io.embercast.protocol.v1.Problem;
import io.embercast.server.problems.Problems;
import io.embercast.server.problems.Refusal;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import org.springframework.web.util.DisconnectedClientHelper;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

/** Answers every failure, from a route or a filter, as an RFC 9457 problem. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class ProblemResponses implements WebExceptionHandler {
    @Schema(description = "`code` is that of the first problem, and `detail` has all their messages, one to a line")
    record ProblemReport(
            String type, String title, int status, String detail, String instance, String code, List<Item> problems) {}

    @Schema(name = "Problem", description = "One with no place has an empty `node` and `input`, and `column` 0")
    record Item(String code, String message, String node, String input, int column) {
        static Item of(Problem problem) {
            return new Item(
                    problem.getCode(),
                    problem.getMessage(),
                    problem.getNode(),
                    problem.getInput(),
                    problem.getColumn());
        }
    }

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable failure) {
        ServerHttpResponse response = exchange.getResponse();
        if (response.isCommitted() || DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            return Mono.error(failure);
        }
        HttpStatus status = statusOf(failure);
        String path = exchange.getRequest().getPath().value();
        List<Problem> problems;
        if (failure instanceof ErrorResponse fromSpring) {
            response.getHeaders().putAll(fromSpring.getHeaders());
            problems = List.of(describe(fromSpring, status, path));
        } else {
            problems = Problems.in(failure);
        }
        var report = new ProblemReport(
                "about:blank",
                status.getReasonPhrase(),
                status.value(),
                problems.stream().map(Problem::getMessage).collect(Collectors.joining("\n")),
                path,
                problems.get(0).getCode(),
                problems.stream().map(Item::of).toList());
        response.setStatusCode(status);
        response.getHeaders().setContentType(MediaType.APPLICATION_PROBLEM_JSON);
        byte[] body = JsonMapper.shared().writeValueAsBytes(report);
        return response.writeWith(Mono.just(response.bufferFactory().wrap(body)));
    }

    private static HttpStatus statusOf(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return HttpStatus.valueOf(refusal.kind().httpStatus());
        }
        if (failure instanceof EffectException) {
            return HttpStatus.UNPROCESSABLE_CONTENT;
        }
        return failure instanceof ErrorResponse fromSpring
                ? HttpStatus.valueOf(fromSpring.getStatusCode().value())
                : HttpStatus.INTERNAL_SERVER_ERROR;
    }

    private static Problem describe(ErrorResponse fromSpring, HttpStatus status, String path) {
        String message = status == HttpStatus.NOT_FOUND
                ? "There is nothing at " + path + ". The routes are listed at /v3/api-docs."
                : Objects.requireNonNullElse(fromSpring.getBody().getDetail(), status.getReasonPhrase());
        return Problems.of(status.name().toLowerCase(Locale.ROOT).replace('_', '-'), message);
    }
}
