package io.embercast.server.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.embercast.server.storage.Sha256;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An OpenID provider on loopback. It checks the client's secret and PKCE, and says of a person what a test asks. */
final class Provider implements AutoCloseable {
    static final String CLIENT_ID = "embercast";
    static final String CLIENT_SECRET = "the-clients-own-secret";

    private record Grant(Map<String, String> request, String idToken) {}

    final String issuer;
    final RSAKey key = newKey();

    private final HttpServer http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, Grant> byCode = new ConcurrentHashMap<>();

    Provider() throws IOException, JOSEException {
        issuer = "http://127.0.0.1:" + http.getAddress().getPort();
        http.createContext("/.well-known/openid-configuration", call -> answer(call, 200, """
                {"issuer": "@", "authorization_endpoint": "@/authorize", "token_endpoint": "@/token",
                 "jwks_uri": "@/keys", "response_types_supported": ["code"], "subject_types_supported": ["public"],
                 "id_token_signing_alg_values_supported": ["RS256"]}
                """.replace("@", issuer)));
        http.createContext("/keys", call -> answer(call, 200, new JWKSet(key).toString()));
        http.createContext("/token", this::trade);
        http.start();
    }

    static RSAKey newKey() throws JOSEException {
        return new RSAKeyGenerator(2048).keyID("one").generate();
    }

    /** Stands for the provider's own pages. Gives the address that the browser is sent back to. */
    URI approve(String authorizationUrl, Map<String, Object> person, RSAKey signingKey) throws Exception {
        Map<String, String> request = fieldsOf(URI.create(authorizationUrl).getRawQuery());
        long now = Instant.now().getEpochSecond();
        var claims = new HashMap<String, Object>(
                Map.of("iss", issuer, "aud", CLIENT_ID, "iat", now, "exp", now + 300, "nonce", request.get("nonce")));
        claims.putAll(person);
        var token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("one").build(), JWTClaimsSet.parse(claims));
        token.sign(new RSASSASigner(signingKey));
        String code = UUID.randomUUID().toString();
        byCode.put(code, new Grant(request, token.serialize()));
        return URI.create(request.get("redirect_uri") + "?code=" + code + "&state=" + request.get("state"));
    }

    private void trade(HttpExchange call) throws IOException {
        Map<String, String> form = fieldsOf(new String(call.getRequestBody().readAllBytes(), UTF_8));
        Grant grant = byCode.remove(form.get("code"));
        String client =
                "Basic " + Base64.getEncoder().encodeToString((CLIENT_ID + ":" + CLIENT_SECRET).getBytes(UTF_8));
        String challenge = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Sha256.start()
                        .digest(form.getOrDefault("code_verifier", "").getBytes(UTF_8)));
        if (grant != null
                && client.equals(call.getRequestHeaders().getFirst("Authorization"))
                && challenge.equals(grant.request.get("code_challenge"))
                && grant.request.get("redirect_uri").equals(form.get("redirect_uri"))) {
            answer(
                    call,
                    200,
                    "{\"access_token\": \"a\", \"token_type\": \"Bearer\", \"id_token\": \"" + grant.idToken + "\"}");
        } else {
            answer(call, 400, "{\"error\": \"invalid_grant\"}");
        }
    }

    private static Map<String, String> fieldsOf(String form) {
        return Stream.of(form.split("&"))
                .map(field -> field.split("=", 2))
                .collect(Collectors.toMap(field -> field[0], field -> URLDecoder.decode(field[1], UTF_8)));
    }

    private static void answer(HttpExchange call, int status, String json) throws IOException {
        try (call) {
            call.getResponseHeaders().set("Content-Type", "application/json");
            call.sendResponseHeaders(status, 0);
            call.getResponseBody().write(json.getBytes(UTF_8));
        }
    }

    @Override
    public void close() {
        http.stop(0);
    }
}
