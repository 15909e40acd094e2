package io.embercast.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The routes of one server, by their paths under {@code /api/v1/}. */
record Api(HttpClient http, URI server, String token, Duration timeout) {
    static final JsonMapper JSON = new JsonMapper();

    static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    byte[] call(String method, String path) {
        return send(request(path).method(method, BodyPublishers.noBody()));
    }

    JsonNode get(String path) {
        return JSON.readTree(call("GET", path));
    }

    /** Text goes as the JSON that it is. Anything else is written as JSON. */
    JsonNode call(String method, String path, Object body) {
        String text = body instanceof String json ? json : JSON.writeValueAsString(body);
        return JSON.readTree(send(request(path)
                .header("Content-Type", "application/json")
                .method(method, BodyPublishers.ofString(text))));
    }

    JsonNode upload(String path, List<Path> files) throws IOException {
        String boundary = UUID.randomUUID().toString();
        List<BodyPublisher> parts = new ArrayList<>();
        for (Path file : files) {
            String name = file.getFileName().toString().replaceAll("[\"\\\\\r\n]", "_");
            parts.add(BodyPublishers.ofString("--" + boundary
                    + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + name + "\"\r\n\r\n"));
            parts.add(BodyPublishers.ofFile(file));
            parts.add(BodyPublishers.ofString("\r\n"));
        }
        parts.add(BodyPublishers.ofString("--" + boundary + "--\r\n"));
        return JSON.readTree(send(request(path)
                .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                .POST(BodyPublishers.concat(parts.toArray(BodyPublisher[]::new)))));
    }

    WebSocket openSocket(String path, WebSocket.Listener listener) {
        try {
            return http.newWebSocketBuilder()
                    .header("Authorization", "Bearer " + token)
                    .connectTimeout(timeout)
                    .buildAsync(URI.create(at(path).toString().replaceFirst("^http", "ws")), listener)
                    .get();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof WebSocketHandshakeException) {
                // A handshake's answer has no body here. The same request, made plainly, gets the reason.
                call("GET", path);
            }
            throw unreachable(failure);
        } catch (InterruptedException interruption) {
            throw EmbercastException.interrupted(interruption);
        }
    }

    private URI at(String path) {
        return server.resolve("/api/v1/" + path);
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(at(path)).timeout(timeout).header("Authorization", "Bearer " + token);
    }

    private byte[] send(HttpRequest.Builder request) {
        try {
            HttpResponse<byte[]> response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            if (response.statusCode() >= 300) {
                throw refusal(response);
            }
            return response.body();
        } catch (HttpTimeoutException late) {
            throw new EmbercastException(
                    "timeout", "The server did not answer in " + timeout.toMillis() + " ms.", late);
        } catch (IOException failure) {
            throw unreachable(failure);
        } catch (InterruptedException interruption) {
            throw EmbercastException.interrupted(interruption);
        }
    }

    private EmbercastException unreachable(Exception cause) {
        return new EmbercastException(
                "unreachable", "The server at " + server.getAuthority() + " cannot be reached.", cause);
    }

    /** Reads an RFC 9457 problem. A proxy in between may answer with anything else. */
    private static EmbercastException refusal(HttpResponse<byte[]> response) {
        JsonNode problem;
        try {
            problem = JSON.readTree(response.body());
        } catch (JacksonException notJson) {
            problem = JSON.missingNode();
        }
        int status = response.statusCode();
        return new EmbercastException(
                problem.path("code").asString("http-" + status),
                problem.path("detail").asString("The server answered with HTTP status " + status + "."));
    }

    @Override
    public String toString() {
        return "Api[" + server.getAuthority() + "]";
    }
}
