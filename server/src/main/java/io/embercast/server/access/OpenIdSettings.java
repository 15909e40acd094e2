package io.embercast.server.access;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The OpenID Connect provider that users sign in with.
 *
 * @param clientSecret empty for a public client
 * @param allowedEmails addresses, and domains after an `@`. With none, everyone whom the provider signs in is let in
 */
public record OpenIdSettings(String issuer, String clientId, String clientSecret, List<String> allowedEmails) {
    private static final String PREFIX = "EMBERCAST_OIDC_";
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,]+");

    /** Null where none is set. Half a setting is an error, since it would otherwise pass unseen. */
    public static @Nullable OpenIdSettings in(Map<String, String> environment) {
        String issuer = value(environment, "ISSUER");
        String clientId = value(environment, "CLIENT_ID");
        if (issuer.isEmpty() && clientId.isEmpty()) {
            return null;
        }
        if (clientId.isEmpty() || !issuer.matches("https?://[^\\s?#]+") || issuer.contains("/.well-known/")) {
            throw new IllegalArgumentException("Sign-in needs " + PREFIX + "CLIENT_ID, and " + PREFIX
                    + "ISSUER as the provider's address, such as https://id.example.com/realms/studio.");
        }
        List<String> allowed = SEPARATOR
                .splitAsStream(value(environment, "ALLOWED_EMAILS").toLowerCase(Locale.ROOT))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> entry.contains("@") ? entry : "@" + entry)
                .toList();
        return new OpenIdSettings(issuer, clientId, value(environment, "CLIENT_SECRET"), allowed);
    }

    /** Anyone can claim an address, so with a list, only one that the provider has verified counts. */
    boolean admits(String email, boolean verified) {
        String address = email.toLowerCase(Locale.ROOT);
        return allowedEmails.isEmpty()
                || (verified
                        && allowedEmails.stream()
                                .anyMatch(entry ->
                                        entry.startsWith("@") ? address.endsWith(entry) : address.equals(entry)));
    }

    private static String value(Map<String, String> environment, String name) {
        return environment.getOrDefault(PREFIX + name, "").strip();
    }

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return "OpenIdSettings[" + clientId + " at " + issuer + "]";
    }
}
