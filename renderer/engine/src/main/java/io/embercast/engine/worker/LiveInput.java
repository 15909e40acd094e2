package io.embercast.engine.worker;

import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Script;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Parameter;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.Step;
import io.embercast.graph.input.StepJson;
import io.embercast.graph.input.Take;
import io.embercast.graph.plan.Plan;
import io.embercast.protocol.v1.Clock;
import io.embercast.protocol.worker.v1.Host;
import io.embercast.protocol.worker.v1.Logged;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The input log of a hosted session, and the take that is replayed or recorded. */
final class LiveInput {
    private final Playback playback;
    private final Consumer<Logged.Builder> mirror;
    private final InputLog log;

    /** How things stand now, kept back while the clock replays the past. */
    private final Map<Set<String>, Step> heldBack = new LinkedHashMap<>();

    private String take;
    private double takeSeconds;
    private boolean isRecording;

    LiveInput(Playback playback, Host host, Consumer<Logged.Builder> mirror) {
        this.playback = playback;
        this.mirror = mirror;
        log = new InputLog(Wire.inputOf(host.getDocument()));
        take = host.getDocument().getTake();
        isRecording = host.getRecording();
        playback.follow(Script.following(log));
    }

    /** Takes in a revision that the playback has been given. */
    void edited(@Nullable Effect before, Effect effect, Function<Effect, Plan> compiler) {
        if (!take.isEmpty()) {
            replay(take, effect, compiler);
        } else if (isRecording && before != null) {
            noteParameters(effect, before.parameters(), playback.nextStepSeconds());
        } else if (isRecording && log.lastSeconds() == 0) {
            noteParameters(effect, Map.of(), 0);
        }
    }

    private void noteParameters(Effect effect, Map<String, Parameter> before, double at) {
        effect.parameters().forEach((name, parameter) -> {
            if (!before.containsKey(name) || !before.get(name).value().equals(parameter.value())) {
                ObjectNode step = JsonNodeFactory.instance.objectNode();
                step.putObject("set").set(name, parameter.value());
                write(StepJson.read(step, at, "A parameter"));
            }
        });
    }

    /** A name that is no take of the effect goes back to live input. */
    void replay(String name, Effect effect, Function<Effect, Plan> compiler) {
        take = effect.takes().containsKey(name) ? name : "";
        if (take.isEmpty()) {
            playback.follow(Script.following(log));
        } else {
            Take chosen = Take.of(effect, take);
            takeSeconds = chosen.durationSeconds();
            isRecording = false;
            playback.follow(Script.replaying(chosen.steps(), effect, compiler));
        }
    }

    void startRecording(Effect effect) {
        clear();
        isRecording = true;
        noteParameters(effect, Map.of(), 0);
    }

    void stopRecording() {
        isRecording = false;
    }

    /** Goes back to live input with an empty log, but for how the device stands. */
    void clear() {
        take = "";
        isRecording = false;
        heldBack.values().forEach(step -> log.add(step.movedTo(log.lastSeconds())));
        heldBack.clear();
        log.replaceWith(log.standing());
        playback.follow(Script.following(log));
        mirror.accept(Logged.newBuilder()
                .setCleared(true)
                .addAllStepsJson(log.steps().stream().map(Step::json).toList()));
    }

    /**
     * Logs input. A touch or an event takes over from what the log holds beyond the clock, and a sensor waits for it.
     *
     * @return whether the present picture may have changed
     */
    boolean give(JsonNode json, boolean isPlaying) {
        Step step = StepJson.read(json, playback.nextStepSeconds(), "Input");
        if (step.isPassive()) {
            heldBack.remove(step.subjects());
            heldBack.put(step.subjects(), step);
            return release(isPlaying);
        }
        if (take.isEmpty()) {
            writeHeldBack(step.at());
            write(step);
        }
        return false;
    }

    /** Logs what was held back, once the clock has passed the end of the log. A paused picture shows it at once. */
    boolean release(boolean isPlaying) {
        double next = playback.nextStepSeconds();
        if (heldBack.isEmpty() || !take.isEmpty() || log.lastSeconds() > next) {
            return false;
        }
        boolean isAtOnce = !isPlaying && !isRecording && log.lastSeconds() < next;
        writeHeldBack(isAtOnce ? Math.max(log.lastSeconds(), playback.stepSeconds()) : next);
        return isAtOnce;
    }

    private void writeHeldBack(double at) {
        heldBack.values().forEach(step -> write(step.at() == at ? step : step.movedTo(at)));
        heldBack.clear();
    }

    private void write(Step step) {
        log.add(step);
        playback.inputChangedAt(step.at());
        mirror.accept(Logged.newBuilder().addStepsJson(step.json()));
    }

    boolean isRecording() {
        return isRecording;
    }

    boolean hasLiveEntries() {
        return take.isEmpty() && log.lastSeconds() > 0;
    }

    boolean isReplaying() {
        return !take.isEmpty();
    }

    Clock.Builder describe(Clock.Builder clock) {
        return clock.setTake(take)
                .setRecording(isRecording)
                .setInputSeconds(isReplaying() ? takeSeconds : log.lastSeconds());
    }
}
