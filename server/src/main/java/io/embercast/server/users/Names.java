package io.embercast.server.users;

import io.embercast.server.problems.Refusal;

/** What a token or an account may be called. */
final class Names {
    private static final int MAX_LENGTH = 100;

    private Names() {}

    static String checked(String text, String what) {
        String name = text.strip();
        if (name.isEmpty() || name.length() > MAX_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "bad-request",
                    what + " must have from 1 to " + MAX_LENGTH + " characters, on one line.");
        }
        return name;
    }
}
