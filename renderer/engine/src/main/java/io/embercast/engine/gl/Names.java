package io.embercast.engine.gl;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Names of uniforms that have parts. Each is joined once, since every frame asks for hundreds. */
public final class Names {
    private static final Map<String, Map<String, String>> JOINED = new ConcurrentHashMap<>();
    private static final String[] NUMBERS =
            IntStream.range(0, 256).mapToObj(Integer::toString).toArray(String[]::new);

    private Names() {}

    public static String join(String start, String end) {
        Map<String, String> byEnd = JOINED.computeIfAbsent(start, unused -> new ConcurrentHashMap<>());
        String joined = byEnd.get(end);
        if (joined == null) {
            joined = start + end;
            byEnd.put(end, joined);
        }
        return joined;
    }

    public static String numbered(String start, int number) {
        return join(start, number < NUMBERS.length ? NUMBERS[number] : Integer.toString(number));
    }

    public static String element(String array, int index) {
        return join(numbered(join(array, "["), index), "]");
    }
}
