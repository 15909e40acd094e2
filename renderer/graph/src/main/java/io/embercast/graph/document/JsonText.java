package io.embercast.graph.document;

import io.embercast.graph.limits.Limit;
import io.embercast.graph.problems.EffectException;
import java.util.Iterator;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads JSON as people save it, and writes it for people to read. */
public final class JsonText {
    private static final int LINE_WIDTH = 110;
    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                    .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
                    .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limit.JSON_DEPTH.value())
                            .maxTokenCount(Limit.JSON_ITEMS.value())
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private JsonText() {}

    /** Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. */
    public static JsonNode parse(byte[] bytes) {
        return parse(TextEncodings.decode(bytes));
    }

    /** Takes comments and trailing commas. Refuses a key that stands twice, since one of the two would be lost. */
    public static JsonNode parse(String text) {
        try {
            JsonNode json = MAPPER.readTree(text.replaceFirst("^\\uFEFF+", ""));
            if (json.isMissingNode()) {
                throw new EffectException("bad-json", "Not valid JSON: there is nothing in it.");
            }
            return json;
        } catch (JacksonException e) {
            refuseIfOverALimit(e);
            TokenStreamLocation at = e.getLocation();
            String place = at == null || at.getLineNr() < 1
                    ? ""
                    : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new EffectException("bad-json", "Not valid JSON" + place + ": " + plainCause(e) + ".");
        }
    }

    private static void refuseIfOverALimit(JacksonException e) {
        String cause = e instanceof StreamConstraintsException ? String.valueOf(e.getOriginalMessage()) : "";
        if (cause.contains("getMaxNestingDepth")) {
            throw new EffectException(
                    "too-large",
                    "The JSON nests more than " + Limit.JSON_DEPTH.value() + " deep" + Limit.JSON_DEPTH.hint() + ".");
        }
        if (cause.contains("getMaxTokenCount")) {
            throw new EffectException(
                    "too-large",
                    "The JSON has over " + Limit.JSON_ITEMS.value() + " keys, values and brackets"
                            + Limit.JSON_ITEMS.hint() + ".");
        }
    }

    /** Indents by two spaces, and keeps whatever fits on one line. */
    public static String pretty(JsonNode json) {
        StringBuilder text = new StringBuilder();
        write(json, "", 0, text);
        return text.toString();
    }

    private static void write(JsonNode json, String indent, int usedColumns, StringBuilder text) {
        String line = oneLine(json);
        if (json.isEmpty() || usedColumns + line.length() <= LINE_WIDTH) {
            text.append(line);
            return;
        }
        String inner = indent + "  ";
        String separator = json.isArray() ? "[\n" : "{\n";
        Iterator<String> keys = json.propertyNames().iterator();
        for (JsonNode item : json) {
            String lead = inner + (json.isObject() ? key(keys.next()) : "");
            text.append(separator).append(lead);
            write(item, inner, lead.length(), text);
            separator = ",\n";
        }
        text.append('\n').append(indent).append(json.isArray() ? ']' : '}');
    }

    private static String oneLine(JsonNode json) {
        if (json.isArray()) {
            return json.valueStream().map(JsonText::oneLine).collect(Collectors.joining(", ", "[", "]"));
        }
        if (json.isObject() && !json.isEmpty()) {
            return json.propertyStream()
                    .map(entry -> key(entry.getKey()) + oneLine(entry.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        return MAPPER.writeValueAsString(json);
    }

    private static String key(String name) {
        return MAPPER.writeValueAsString(name) + ": ";
    }

    /** Jackson's message, without its advice on features to enable and its classes' names. */
    private static String plainCause(JacksonException e) {
        String cause = String.valueOf(e.getOriginalMessage());
        if (cause.startsWith("Trailing token")) {
            return "there is more text after the end";
        }
        return cause.replaceAll("\\s*\\((start marker|for \\w+ starting) at .*", "")
                .replaceAll("[:,]? (enable|from) `.*", "")
                .replaceAll("\\p{Cntrl}", " ");
    }
}
