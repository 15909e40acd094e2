package io.embercast.server.launch;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import io.embercast.server.storage.Variables;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The log's lines: text for people, or one JSON object each, with the names of the Elastic Common Schema. */
public final class LogLines extends LayoutBase<ILoggingEvent> {
    static final String FORMAT = "EMBERCAST_LOG_FORMAT";

    /** Libraries quote addresses in their errors, and an address may hold a secret. */
    private static final Pattern SECRET = Pattern.compile("(token|password)=[^&\\s\"]+");

    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS").withZone(ZoneId.systemDefault());

    private final boolean json = new Variables(System.getenv()).text(FORMAT).equals(Optional.of("json"));

    @Override
    public String doLayout(ILoggingEvent event) {
        String message = hidden(String.valueOf(event.getFormattedMessage()));
        String trace = hidden(ThrowableProxyUtil.asString(event.getThrowableProxy()));
        if (!json) {
            return "%s %-5s %s\n%s".formatted(CLOCK.format(event.getInstant()), event.getLevel(), message, trace);
        }
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("@timestamp", event.getInstant().toString())
                .put("log.level", event.getLevel().toString())
                .put("log.logger", event.getLoggerName())
                .put("process.thread.name", event.getThreadName())
                .put("message", message);
        if (event.getKeyValuePairs() != null) {
            event.getKeyValuePairs().forEach(pair -> line.put(pair.key, String.valueOf(pair.value)));
        }
        return (trace.isEmpty() ? line : line.put("error.stack_trace", trace)) + "\n";
    }

    private static String hidden(String text) {
        return SECRET.matcher(text).replaceAll("$1=(hidden)");
    }
}
