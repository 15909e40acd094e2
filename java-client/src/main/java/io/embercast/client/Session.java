package io.embercast.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import tools.jackson.databind.JsonNode;

/** One session, through REST. Where a call takes an {@code Object}, that is JSON text or what Jackson writes as JSON. */
public final class Session {
    private static final long POLL_MILLISECONDS = 100;

    private final Api api;
    private final String id;

    Session(Api api, String id) {
        this.api = api;
        this.id = id;
    }

    public String id() {
        return id;
    }

    public JsonNode effect() {
        return api.get(at("/effect"));
    }

    /** Applies a list of edits together or not at all, and gives the revision that they made. */
    public int edit(Object edits) {
        Object body = edits instanceof String json ? "{\"edits\": " + json + "\n}" : Map.of("edits", edits);
        return api.call("POST", at("/edits"), body).get("revision").asInt();
    }

    /** A text here is the value itself, such as {@code #ff8030}. Gives the revision. */
    public int setParameter(String name, Object value) {
        return api.call("PATCH", at("/parameters"), Map.of(name, value))
                .get("revision")
                .asInt();
    }

    /** Does what one step of a scenario says, such as {@code {"tap": [0.25, 0.75]}}, in the next step of the effect. */
    public void send(Object step) {
        api.call("POST", at("/input"), step);
    }

    /** Fires an {@code externalEvent}. */
    public void fire(String event) {
        api.call("POST", at("/events/" + Api.encoded(event)));
    }

    /** Stores the input log as a take of the effect. */
    public void saveTake(String name) {
        api.call("PUT", at("/takes/" + Api.encoded(name)));
    }

    /** A PNG file of one frame, with the input that was logged before its time. Viewers are not disturbed. */
    public byte[] renderFrame(double seconds, int width, int height) {
        return api.call("GET", at("/frame.png?time=" + seconds + "&size=" + width + "x" + height));
    }

    /**
     * Plays a scenario on the server and waits for it.
     *
     * @param scenario its text, in YAML or JSON. Its effect is this session's
     * @param baselines by their file names, such as {@code end.iphone-15.png}
     * @param progress hears the share that is done, from 0 to 1
     */
    public TestRun test(String scenario, Map<String, Path> baselines, DoubleConsumer progress) throws IOException {
        Map<String, String> ids = new HashMap<>();
        for (Map.Entry<String, Path> baseline : baselines.entrySet()) {
            ids.put(
                    baseline.getKey(),
                    api.upload("assets", List.of(baseline.getValue())).get("id").asString());
        }
        JsonNode run = api.call("POST", at("/tests"), Map.of("scenario", scenario, "baselines", ids));
        String route = at("/tests/" + Api.encoded(run.get("id").asString()));
        long deadline = System.nanoTime() + api.timeout().toNanos();
        while (!run.get("state").asString().equals("done")) {
            if (run.get("state").asString().equals("failed")) {
                throw new EmbercastException(
                        run.at("/problems/0/code").asString(),
                        run.at("/problems/0/message").asString());
            }
            if (System.nanoTime() - deadline > 0) {
                api.call("DELETE", route);
                throw new EmbercastException(
                        "timeout", "The test did not end in " + api.timeout().toSeconds() + " s.");
            }
            try {
                Thread.sleep(POLL_MILLISECONDS);
            } catch (InterruptedException interruption) {
                throw EmbercastException.interrupted(interruption);
            }
            run = api.get(route);
            progress.accept(run.get("progress").asDouble());
        }
        return new TestRun(run.get("passed").asBoolean(), run.get("outcomes"), api.call("GET", route + "/file"));
    }

    /** Opens the live socket, to watch formulas and to move the clock. */
    public LiveSession connect() {
        return new LiveSession(api, at("/live"));
    }

    public void delete() {
        api.call("DELETE", at(""));
    }

    private String at(String route) {
        return "sessions/" + Api.encoded(id) + route;
    }
}
