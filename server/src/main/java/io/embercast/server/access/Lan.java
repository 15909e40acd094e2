package io.embercast.server.access;

import java.security.cert.X509Certificate;
import org.jspecify.annotations.Nullable;

/**
 * The server as phones on its network know it.
 *
 * @param authority what a phone may trust to be spared a warning. Null with the user's own certificate
 */
public record Lan(String host, @Nullable X509Certificate authority) {
    public static final String AUTHORITY_PATH = "/embercast.crt";

    /** A scheme, a host and a port, with no slash after them. */
    public String address(String scheme, int port) {
        return scheme + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
