package io.embercast.server.http;

import io.embercast.graph.document.JsonText;
import io.embercast.graph.limits.Limit;
import io.embercast.graph.problems.EffectException;
import io.embercast.server.problems.Problems;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.server.reactive.ServerHttpRequest;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** A request's body: a JSON object, read as tolerantly as an effect file, whatever its Content-Type says. */
record JsonBody(JsonNode json) {
    /** What follows runs on a thread that may block. */
    static Mono<JsonBody> of(ServerHttpRequest request) {
        return DataBufferUtils.join(request.getBody(), Sessions.MAX_EFFECT_BYTES)
                .onErrorMap(
                        DataBufferLimitException.class,
                        over -> new Refusal(
                                Refusal.Kind.TOO_LARGE,
                                "too-large",
                                "The body is over the limit of " + (Sessions.MAX_EFFECT_BYTES >> 20) + " MB"
                                        + Limit.MESSAGE_MEGABYTES.hint() + "."))
                .map(JsonBody::takeBytes)
                .defaultIfEmpty(new byte[0])
                .publishOn(Blocking.SCHEDULER)
                .map(JsonBody::parse);
    }

    /** Refuses a field of any other name, which is most likely a slip of the hand. */
    void allowOnly(String... names) {
        for (String name : json.propertyNames()) {
            if (!List.of(names).contains(name)) {
                throw invalid(
                        "The body has the unknown field \"" + name + "\". It takes: " + String.join(", ", names) + ".");
            }
        }
    }

    String text(String name, String ifAbsent) {
        return field(name, "text", JsonNode::isString)
                .map(JsonNode::stringValue)
                .orElse(ifAbsent);
    }

    @Nullable
    String text(String name) {
        return json.hasNonNull(name) ? text(name, "") : null;
    }

    double number(String name, double ifAbsent) {
        return field(name, "a number", JsonNode::isNumber)
                .map(value -> value.numberValue().doubleValue())
                .orElse(ifAbsent);
    }

    boolean flag(String name) {
        return field(name, "true or false", JsonNode::isBoolean)
                .map(JsonNode::booleanValue)
                .orElse(false);
    }

    /** Empty when the field is absent or null. */
    Optional<JsonNode> field(String name, String wanted, Predicate<JsonNode> fits) {
        if (json.hasNonNull(name) && !fits.test(json.get(name))) {
            throw invalid("The body's \"" + name + "\" must be " + wanted + ".");
        }
        return json.hasNonNull(name) ? Optional.of(json.get(name)) : Optional.empty();
    }

    static Refusal invalid(String message) {
        return new Refusal(Refusal.Kind.INVALID, "bad-request", message);
    }

    private static JsonBody parse(byte[] bytes) {
        JsonNode json;
        try {
            json = JsonText.parse(bytes);
        } catch (EffectException notJson) {
            boolean tooLarge = notJson.problems().get(0).code().equals("too-large");
            throw new Refusal(tooLarge ? Refusal.Kind.TOO_LARGE : Refusal.Kind.MALFORMED, Problems.in(notJson));
        }
        if (!json.isObject()) {
            throw invalid("The body must be a JSON object.");
        }
        return new JsonBody(json);
    }

    static byte[] takeBytes(DataBuffer buffer) {
        byte[] bytes = new byte[buffer.readableByteCount()];
        DataBufferUtils.release(buffer.read(bytes));
        return bytes;
    }
}
