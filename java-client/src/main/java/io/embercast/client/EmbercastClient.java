package io.embercast.client;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The way into one server. Every call blocks, and one that fails throws an {@link EmbercastException}. */
public final class EmbercastClient {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(1);

    private final Api api;

    /** The token is the server's or a link's. */
    public EmbercastClient(URI server, String token) {
        this(
                server,
                token,
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
    }

    /** With an HTTP client of your own, such as one that trusts the certificate of {@code serve --lan}. */
    public EmbercastClient(URI server, String token, HttpClient http) {
        this(new Api(http, server, token, DEFAULT_TIMEOUT));
    }

    private EmbercastClient(Api api) {
        this.api = api;
    }

    /** A client whose calls and waits give up after this time, in place of a minute. */
    public EmbercastClient withTimeout(Duration timeout) {
        return new EmbercastClient(new Api(api.http(), api.server(), api.token(), timeout));
    }

    /** From the text of an effect file. */
    public Session createSession(String effectJson) {
        return made(api.call("POST", "sessions", effectJson));
    }

    public Session openExample(String name) {
        return made(api.call("POST", "sessions", Map.of("example", name)));
    }

    /** Starts a session from an effect file with or without its assets, a zip of them, an asset or a sequence. */
    public Session importFiles(Path... files) throws IOException {
        return made(api.upload("imports", List.of(files)));
    }

    /** One that is there already. */
    public Session session(String id) {
        return new Session(api, id);
    }

    private Session made(JsonNode answer) {
        return session(answer.get("id").asString());
    }
}
