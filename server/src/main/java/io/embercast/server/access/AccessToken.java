package io.embercast.server.access;

import io.embercast.server.storage.Sha256;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The secret that lets someone in. It is compared in constant time, and is never printed. */
public final class AccessToken {
    private static final String MAC = "HmacSHA256";
    private static final int SIGNATURE_BYTES = 16;

    private final String tokenHash;
    private final String cookieValue;
    private final SecretKeySpec linkKey;

    public AccessToken(String token) {
        tokenHash = Sha256.of(token);
        cookieValue = Sha256.of("cookie " + token);
        linkKey = new SecretKeySpec(token.getBytes(StandardCharsets.UTF_8), MAC);
    }

    /** The token of a link: its id, signed. A new token for the server ends every link. */
    public String forLink(String linkId) {
        try {
            Mac mac = Mac.getInstance(MAC);
            mac.init(linkKey);
            byte[] signature = mac.doFinal(("link " + linkId).getBytes(StandardCharsets.UTF_8));
            return linkId + "-" + HexFormat.of().formatHex(signature, 0, SIGNATURE_BYTES);
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException("Every JVM has " + MAC, impossible);
        }
    }

    Optional<String> linkIdIn(String offered) {
        String id = offered.substring(0, Math.max(0, offered.indexOf('-')));
        return Optional.of(id).filter(unused -> same(offered, forLink(id)));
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
