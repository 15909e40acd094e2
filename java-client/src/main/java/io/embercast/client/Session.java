package io.embercast.client;

import java.util.Map;
import tools.jackson.databind.JsonNode;

/** One session, through REST. Where a call takes an {@code Object}, that is JSON text or what Jackson writes as JSON. */
public final class Session {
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
