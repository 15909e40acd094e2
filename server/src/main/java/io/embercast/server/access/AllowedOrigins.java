package io.embercast.server.access;

import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The other sites whose pages may call the server, each as a browser writes it in `Origin`. */
public record AllowedOrigins(Set<String> origins) {
    /** Takes them as people write them: in any case, with a slash at the end or with the usual port. */
    public static AllowedOrigins of(Collection<String> written) {
        return new AllowedOrigins(written.stream().map(AllowedOrigins::tidy).collect(Collectors.toUnmodifiableSet()));
    }

    private static String tidy(String written) {
        String origin = written.strip().toLowerCase(Locale.ROOT).replaceFirst("/$", "");
        if (!origin.matches("https?://([a-z0-9._-]+|\\[[0-9a-f:.]+])(:\\d{1,5})?")) {
            throw new IllegalArgumentException("\"" + written + "\" is not an origin. Give a scheme, a host and perhaps"
                    + " a port, with no path and no *, such as https://example.com or http://localhost:5173.");
        }
        return origin.replaceFirst(origin.startsWith("https:") ? ":443$" : ":80$", "");
    }
}
