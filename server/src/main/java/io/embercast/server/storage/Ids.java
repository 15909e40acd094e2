package io.embercast.server.storage;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Ids for rows that people see in addresses. They cannot be guessed. */
public final class Ids {
    private static final int BYTES = 8;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Ids() {}

    public static String next() {
        byte[] bytes = new byte[BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
