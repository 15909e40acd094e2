package io.embercast.server.storage;

import java.util.Map;
import java.util.Optional;

/** Settings in environment variables. One that is blank counts as not set. */
public final class Variables {
    private final Map<String, String> environment;

    public Variables(Map<String, String> environment) {
        this.environment = environment;
    }

    public Optional<String> text(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(text -> !text.isEmpty());
    }

    public Optional<Integer> number(String name, int least, int most) {
        return text(name).map(text -> {
            if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
                throw new IllegalArgumentException(name + " is \"" + text + "\", but it must be a whole number from "
                        + least + " to " + most + ".");
            }
            return Integer.valueOf(text);
        });
    }
}
