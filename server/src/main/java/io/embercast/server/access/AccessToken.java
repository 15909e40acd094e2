package io.embercast.server.access;

import io.embercast.server.storage.Sha256;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;

/** The secret that lets someone in. It is compared in constant time, and is never printed. */
public final class AccessToken {
    private final String tokenHash;
    private final String cookieValue;

    public AccessToken(String token) {
        tokenHash = Sha256.of(token);
        cookieValue = Sha256.of("cookie " + token);
    }

    boolean is(String offered) {
        return same(Sha256.of(offered), tokenHash);
    }

    boolean isCookie(String offered) {
        return same(offered, cookieValue);
    }

    /** Not the token itself, since a browser shows its cookies to every port of a host. */
    String cookieValue() {
        return cookieValue;
    }

    private static boolean same(String offered, String expected) {
        return MessageDigest.isEqual(
                offered.getBytes(StandardCharsets.UTF_8), expected.getBytes(StandardCharsets.UTF_8));
    }
}
