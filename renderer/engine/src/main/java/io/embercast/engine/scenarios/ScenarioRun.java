package io.embercast.engine.scenarios;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.exports.Exporter;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Cost;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Script;
import io.embercast.engine.playback.Stills;
import io.embercast.graph.devices.Device;
import io.embercast.graph.document.Effect;
import io.embercast.graph.input.Action;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.OnDevice;
import io.embercast.graph.input.Step;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.scenarios.Check;
import io.embercast.graph.scenarios.Outcome;
import io.embercast.graph.scenarios.Scenario;
import io.embercast.graph.scenarios.Trial;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.joml.Vector2i;
import org.jspecify.annotations.Nullable;

/** Plays a scenario on each of its devices in turn. They share one playback, and so its shaders and assets. */
public final class ScenarioRun {
    private static final int MAX_SIDE = 4096;

    private final Trial trial;
    private final Playback playback;
    private final Baselines baselines;
    private final List<Outcome> outcomes = new ArrayList<>();
    private @Nullable EffectException refusedValue;

    private ScenarioRun(Trial trial, Playback playback, Baselines baselines) {
        this.trial = trial;
        this.playback = playback;
        this.baselines = baselines;
    }

    /** Gives an outcome for each check on each device. {@code progress} hears often what share is done, from 0 to 1 */
    public static List<Outcome> play(
            GlContext gl, Trial trial, AssetFiles files, Baselines baselines, DoubleConsumer progress)
            throws IOException {
        Scenario scenario = trial.scenario();
        try (Playback playback = new Playback(gl, trial.plan(), files, 0)) {
            Exporter.requireAssets(playback);
            ScenarioRun run = new ScenarioRun(trial, playback, baselines);
            double all =
                    scenario.checks().size() * (double) scenario.deviceIds().size();
            Runnable report = () -> progress.accept(run.outcomes.size() / all);
            playback.whileWorking(report);
            if (scenario.devices().isEmpty()) {
                run.playOn(null, report);
            }
            for (Device device : scenario.devices()) {
                run.playOn(device, report);
            }
            return run.outcomes;
        }
    }

    private void playOn(@Nullable Device device, Runnable report) throws IOException {
        List<Step> steps = device == null ? trial.input() : OnDevice.replay(trial.input(), device);
        InputLog log = new InputLog(steps);
        playback.follow(Script.replaying(steps, trial.effect(), this::compile));
        for (Check check : trial.scenario().checks()) {
            playback.showExactly(check.at());
            if (refusedValue != null) {
                throw refusedValue.within("A value that is set by " + check.at() + " s");
            }
            outcomes.add(judge(check, device, log.screenAt(playback.stepSeconds() + 1e-6)));
            report.run();
        }
    }

    /** A playback plays on past a value that the effect refuses. A test must not. */
    private Plan compile(Effect version) {
        try {
            return trial.compile(version);
        } catch (EffectException refused) {
            refusedValue = refused;
            throw refused;
        }
    }

    private Outcome judge(Check check, @Nullable Device device, Action.Screen screen) throws IOException {
        String id = device == null ? Scenario.OWN_SCREEN : device.id();
        if (check instanceof Check.Expect expect) {
            return outcome(
                    check, id, "expect " + expect.formula(), trial.explainIfFalse(expect, playback.probe(0)), "");
        }
        if (check instanceof Check.Screenshot shot) {
            Vector2i size = sizeOf(screen, trial.scenario().scale());
            String title = "screenshot " + shot.name();
            if (Difference.masksAll(shot.masks(), size.x, size.y)) {
                // With no file, so that no new baseline can make it pass.
                return outcome(check, id, title, Optional.of("its masks cover the whole picture"), "");
            }
            try (Stills stills = new Stills(playback, size.x, size.y)) {
                String file = shot.fileName(id);
                return outcome(check, id, title, baselines.judge(shot, file, stills.srgb(check.at())), file);
            }
        }
        Vector2i size = sizeOf(screen, screen.density());
        return outcome(
                check, id, "budget", excess(playback.cost(size.x, size.y, null), (Check.Budget) check, device), "");
    }

    private static Outcome outcome(Check check, String device, String title, Optional<String> fault, String file) {
        return new Outcome(device, check.step(), check.at(), title, fault.isEmpty(), fault.orElse(""), file);
    }

    private static Vector2i sizeOf(Action.Screen screen, double perCssPixel) {
        double scale =
                Math.min(perCssPixel / screen.density(), (double) MAX_SIDE / Math.max(screen.width(), screen.height()));
        return new Vector2i((int) Math.max(2, Math.round(screen.width() * scale)), (int)
                Math.max(2, Math.round(screen.height() * scale)));
    }

    private static Optional<String> excess(Cost cost, Check.Budget check, @Nullable Device device) {
        Map<String, Double> limits = new TreeMap<>();
        if (device != null) {
            Device.Budget own = device.budget();
            limits.putAll(byName(new Cost(own.particles(), own.overdraw(), own.drawCalls(), own.textureMegabytes())));
        }
        limits.putAll(check.limits());
        List<String> faults = new ArrayList<>();
        limits.forEach((name, limit) -> {
            double actual = byName(cost).getOrDefault(name, 0.0);
            if (actual > limit) {
                faults.add(name + " is " + plain(actual) + ", over the budget of " + plain(limit));
            }
        });
        return faults.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", faults));
    }

    private static Map<String, Double> byName(Cost cost) {
        return Map.of(
                "particles",
                (double) cost.particles(),
                "overdraw",
                cost.overdraw(),
                "drawCalls",
                (double) cost.drawCalls(),
                "textureMegabytes",
                cost.textureMegabytes());
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number)
                .setScale(3, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
