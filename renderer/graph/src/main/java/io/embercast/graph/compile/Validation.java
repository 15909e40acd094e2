package io.embercast.graph.compile;

import io.embercast.graph.document.Effect;
import io.embercast.graph.limits.Limit;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.problems.Words;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Checks every name, and every node whether it is wired to anything or not, and reports all faults together. */
final class Validation {
    private static final int MAX_NODES = Limit.NODES.value();
    private static final int MAX_NAME_LENGTH = 128;
    private static final int MAX_PROBLEMS = 20;
    private static final Pattern NAME = Pattern.compile("[^`\\p{Cntrl}]{1," + MAX_NAME_LENGTH + "}");

    private final Set<Problem> problems = new LinkedHashSet<>();

    private Validation() {}

    static void checkNames(Effect effect) {
        Validation validation = new Validation();
        int nodes = effect.nodes().size()
                + effect.subgraphs().values().stream()
                        .mapToInt(it -> it.nodes().size())
                        .sum();
        if (nodes > MAX_NODES) {
            throw new EffectException(
                    "too-large",
                    "The effect has " + nodes + " nodes, and the most is " + MAX_NODES + Limit.NODES.hint() + ".");
        }
        Map<String, String> taken = new HashMap<>();
        validation.claim(taken, "an asset", effect.assets().keySet());
        validation.claim(taken, "a parameter", effect.parameters().keySet());
        validation.claim(taken, "a node", effect.nodes().keySet());
        validation.claim(new HashMap<>(), "a sub-graph", effect.subgraphs().keySet());
        effect.subgraphs().forEach((name, subgraph) -> {
            Map<String, String> inside = new HashMap<>();
            validation.claim(
                    inside,
                    "an input of " + Words.quote(name),
                    subgraph.inputs().keySet());
            validation.claim(inside, "a node", subgraph.nodes().keySet());
        });
        validation.finish();
    }

    private void claim(Map<String, String> taken, String what, Set<String> names) {
        for (String name : names) {
            String other = taken.put(name, what);
            if (other != null) {
                String message = Words.quote(name) + " names both " + other + " and " + what + ". Rename one of them.";
                problems.add(Problem.of("duplicate-name", message));
            } else if (!NAME.matcher(name).matches()) {
                problems.add(Problem.of(
                        "bad-name",
                        Words.quote(name) + " cannot name " + what + ": a name has 1 to " + MAX_NAME_LENGTH
                                + " characters, and no backtick or control character."));
            }
        }
    }

    /** Returns whether any node has memory. */
    static boolean checkNodes(Effect effect, Namespace root, Evaluator evaluator) {
        Validation validation = new Validation();
        Stage anywhere = Stages.anywhere();
        effect.parameters().keySet().forEach(name -> validation.attempt(() -> evaluator.parameter(name)));
        validation.checkEach(root, evaluator, anywhere);
        for (String name : effect.subgraphs().keySet()) {
            validation.attempt(() -> {
                Namespace inside = evaluator.subgraphs().withDefaults(name, root);
                validation.checkEach(inside, evaluator, anywhere);
                evaluator.subgraphs().result(inside, anywhere);
            });
        }
        validation.attempt(anywhere.cells()::closeLoops);
        validation.finish();
        return !anywhere.cells().isEmpty();
    }

    private void checkEach(Namespace namespace, Evaluator evaluator, Stage stage) {
        for (String name : namespace.nodeNames()) {
            attempt(() -> {
                Instance node = namespace.instance(name);
                checkInputNames(node);
                if (node.node().muted()
                        && !node.kind().canBeMuted()
                        && !(node.isSubgraph() && evaluator.result(node, stage) instanceof Value.Items)) {
                    throw Fault.value("only a block or a post effect can be muted.")
                            .atNode(node.name());
                }
                node.type().ports().forEach(port -> attempt(() -> evaluator.input(node, port.name(), stage)));
                if (node.isSubgraph() || node.type().body() != null) {
                    evaluator.result(node, stage);
                } else if (!namespace.isRoot() && node.kind() != Kind.MATERIAL && node.kind() != Kind.RENDER_STATE) {
                    throw Fault.type(node.kind().phrase() + " cannot stand in a sub-graph.")
                            .atNode(node.name());
                }
            });
        }
    }

    private void checkInputNames(Instance node) {
        List<String> known = node.type().portNames();
        for (String input : node.node().inputs().keySet()) {
            if (!known.contains(input)) {
                String cause = node.type().name() + " has no input of this name." + Words.suggest(input, known);
                problems.add(Problem.atInput("unknown-input", node.name(), input, 0, cause));
            }
        }
    }

    private void attempt(Runnable check) {
        try {
            if (problems.size() < MAX_PROBLEMS) {
                check.run();
            }
        } catch (EffectException e) {
            problems.addAll(e.problems());
        }
    }

    private void finish() {
        if (!problems.isEmpty()) {
            throw new EffectException(problems.stream().limit(MAX_PROBLEMS).toList());
        }
    }
}
