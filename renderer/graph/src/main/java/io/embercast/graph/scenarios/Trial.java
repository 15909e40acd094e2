package io.embercast.graph.scenarios;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.edits.Editor;
import io.embercast.graph.expr.Type;
import io.embercast.graph.input.Action;
import io.embercast.graph.input.Externals;
import io.embercast.graph.input.Step;
import io.embercast.graph.input.Take;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.Probe;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A scenario that has been checked against its effect. */
public final class Trial {
    private final Scenario scenario;
    private final Effect effect;
    private final List<Step> input;

    /** Each expectation and each of its terms, in the order of the plan's probes. */
    private final List<String> formulas = new ArrayList<>();

    private final Plan plan;

    /** Throws an {@link EffectException} that names the step at fault */
    public Trial(Scenario scenario, Effect effect) {
        this.scenario = scenario;
        this.effect = effect;
        Externals externals = EffectCompiler.externalsOf(effect);
        // A dragged slider sets a value in every step. One editor turns them all in one plan.
        Editor editor = new Editor();
        Effect tuned = effect;
        List<Integer> byTime = IntStream.range(0, scenario.input().size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> scenario.input().get(i).at()))
                .toList();
        for (int i : byTime) {
            Step step = scenario.input().get(i);
            String place = "Step " + (i + 1);
            externals.checkEvents(step, place);
            externals.checkSignals(step, place);
            tuned = set(editor, tuned, step, place);
        }
        List<Step> taken = scenario.take().isEmpty()
                ? List.of()
                : Take.of(effect, scenario.take()).steps();
        input = Stream.concat(taken.stream(), scenario.input().stream())
                .sorted(Comparator.comparingDouble(Step::at))
                .toList();
        scenario.checks().forEach(this::addFormulas);
        plan = compile(effect);
        scenario.checks().forEach(this::checkAgainstPlan);
    }

    private static Effect set(Editor editor, Effect effect, Step step, String place) {
        List<Edit.SetParameter> edits = step.all(Action.SetParameter.class)
                .map(it -> new Edit.SetParameter(it.name(), it.value()))
                .toList();
        try {
            return edits.isEmpty() ? effect : editor.edit(effect, edits);
        } catch (EffectException refused) {
            throw refused.within(place);
        }
    }

    private void addFormulas(Check check) {
        if (check instanceof Check.Expect expect) {
            try {
                Stream.concat(Stream.of(expect.formula()), Terms.of(expect.formula()).stream())
                        .filter(it -> !formulas.contains(it))
                        .forEachOrdered(formulas::add);
            } catch (Fault fault) {
                throw fault.at("Step " + check.step() + ", formula " + Words.quote(expect.formula()));
            }
        }
    }

    private void checkAgainstPlan(Check check) {
        String place = "Step " + check.step();
        float duration = plan.scene().durationSeconds();
        if (duration > 0 && (plan.scene().loops() ? (float) check.at() >= duration : (float) check.at() > duration)) {
            throw Fault.value("the scene " + (plan.scene().loops() ? "starts again" : "ends") + " at " + duration
                            + " s, so its clock never shows " + check.at() + ".")
                    .at(place);
        }
        if (check instanceof Check.Expect expect) {
            Probe probe = plan.probes().get(formulas.indexOf(expect.formula()));
            if (probe instanceof Probe.Unreadable unreadable) {
                throw new EffectException("bad-formula", unreadable.why()).within(place);
            }
            if (!(probe instanceof Probe.Numeric it
                    && (it.value().type() == Type.BOOL || it.value().type() == Type.EVENT))) {
                throw Fault.type(Words.quote(expect.formula())
                                + " is not true or false. Compare it with something, as in \"count > 0\".")
                        .at(place);
            }
        }
    }

    public Scenario scenario() {
        return scenario;
    }

    public Effect effect() {
        return effect;
    }

    public Plan plan() {
        return plan;
    }

    /** The take's steps and the scenario's, in order of time. */
    public List<Step> input() {
        return input;
    }

    /** Plans the effect, also under other parameters, with the probes that {@link #explainIfFalse} reads. */
    public Plan compile(Effect version) {
        return EffectCompiler.compileWatching(version, formulas);
    }

    /** The actual values of an expectation's terms, unless it holds. */
    public Optional<String> explainIfFalse(Check.Expect expect, JsonNode probed) {
        if (probed.get(formulas.indexOf(expect.formula())).asBoolean(false)) {
            return Optional.empty();
        }
        String values = Terms.of(expect.formula()).stream()
                .filter(term -> probed.get(formulas.indexOf(term)).isValueNode()
                        || probed.get(formulas.indexOf(term)).isArray())
                .filter(term -> !probed.get(formulas.indexOf(term)).isNull())
                .map(term -> term + " is " + JsonText.pretty(probed.get(formulas.indexOf(term))))
                .collect(Collectors.joining(", "));
        return Optional.of(values.isEmpty() ? "it is false" : values);
    }
}
