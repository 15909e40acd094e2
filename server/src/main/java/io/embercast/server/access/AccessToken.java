package io.embercast.server.access;

import io.embercast.server.storage.Sha256;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The server's own secret, which also signs what others carry. It is compared in constant time, and never printed. */
public final class AccessToken {
    private static final String MAC = "HmacSHA256";
    private static final int SIGNATURE_BYTES = 16;

    /** What was signed for one purpose is worth nothing for another. */
    enum Purpose {
        LINK,
        CREDENTIAL,
        ATTEMPT
    }

    private final String tokenHash;
    private final String cookieValue;
    private final SecretKeySpec key;

    public AccessToken(String token) {
        tokenHash = Sha256.of(token);
        cookieValue = Sha256.of("cookie " + token);
        key = new SecretKeySpec(token.getBytes(StandardCharsets.UTF_8), MAC);
    }

    /** The token of a link: its id, signed. A new token for the server ends every link. */
    public String forLink(String linkId) {
        return sign(Purpose.LINK, linkId);
    }

    String sign(Purpose purpose, String text) {
        try {
            Mac mac = Mac.getInstance(MAC);
            mac.init(key);
            String message = purpose.name().toLowerCase(Locale.ROOT) + " " + text;
            byte[] signature = mac.doFinal(message.getBytes(StandardCharsets.UTF_8));
            return text + "-" + HexFormat.of().formatHex(signature, 0, SIGNATURE_BYTES);
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException("Every JVM has " + MAC, impossible);
        }
    }

    /** The text that {@link #sign} was given, if it made this. */
    Optional<String> signedIn(String offered, Purpose purpose) {
        String text = offered.substring(0, Math.max(0, offered.lastIndexOf('-')));
        return Optional.of(text).filter(unused -> same(offered, sign(purpose, text)));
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
