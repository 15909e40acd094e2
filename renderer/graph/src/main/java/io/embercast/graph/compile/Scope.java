package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Hashes;
import io.embercast.graph.expr.Type;
import io.embercast.graph.formula.Ast;
import io.embercast.graph.formula.Formula;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Colors;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the syntax tree of one formula. A user's formula sees the document's names, has numbers that become uniforms
 * and gets columns in its errors. A formula of the catalogue sees its node's inputs and has fixed numbers.
 */
final class Scope {
    private static final Map<String, Ast> DEFINITIONS = new ConcurrentHashMap<>();

    interface Names {
        @Nullable
        Value resolve(String name);
    }

    private final Evaluator evaluator;
    private final Stage stage;
    private final int stream;
    private final Names names;
    private final @Nullable Namespace document;
    private final @Nullable Site site;

    private Scope(
            Evaluator evaluator,
            Stage stage,
            int stream,
            Names names,
            @Nullable Namespace document,
            @Nullable Site site) {
        this.evaluator = evaluator;
        this.stage = stage;
        this.stream = stream;
        this.names = names;
        this.document = document;
        this.site = site;
    }

    static Scope ofDocument(Evaluator evaluator, Stage stage, int stream, Namespace namespace, @Nullable Site site) {
        return new Scope(evaluator, stage, stream, name -> evaluator.resolve(name, namespace, stage), namespace, site);
    }

    static Scope ofDefinition(Evaluator evaluator, Stage stage, int stream, Names names) {
        return new Scope(evaluator, stage, stream, names, null, null);
    }

    /** For the catalogue's formulas and the defaults of inputs. */
    Value evaluate(String definition) {
        if (DEFINITIONS.size() > 10_000) {
            // The defaults of users' sub-graphs come through here too.
            DEFINITIONS.clear();
        }
        return evaluate(DEFINITIONS.computeIfAbsent(definition, Formula::parse));
    }

    Value evaluate(Ast formula) {
        evaluator.budget().charge(1);
        try {
            if (formula instanceof Ast.Numeral numeral) {
                return new Value.Numeric(number(numeral.value()));
            }
            if (formula instanceof Ast.Text text) {
                return text.isColor() ? new Value.Numeric(Colors.parse(text.value())) : new Value.Text(text.value());
            }
            if (formula instanceof Ast.Name name) {
                return named(name.name());
            }
            return formula instanceof Ast.Member member ? member(member) : call((Ast.Call) formula);
        } catch (Fault fault) {
            throw placed(fault, formula);
        }
    }

    private Fault placed(Fault fault, Ast part) {
        return document == null ? fault : fault.atColumn(part.column());
    }

    private Expr number(double value) {
        return document == null ? Expr.fixed(value) : Expr.datum(value);
    }

    private Value named(String name) {
        Value value = names.resolve(name);
        if (value != null) {
            return value;
        }
        return new Value.Numeric(
                switch (name) {
                    case "true" -> number(1).as(Type.BOOL);
                    case "false" -> number(0).as(Type.BOOL);
                    case "pi" -> Expr.fixed(Math.PI);
                    default -> builtIn(name);
                });
    }

    private Expr builtIn(String name) {
        if (!Stages.allNames().contains(name)) {
            Set<String> known = new TreeSet<>(Stages.allNames());
            known.addAll(document == null ? List.of() : document.visibleNames());
            throw new Fault(
                    "unknown-name", "nothing is called " + Words.quote(name) + "." + Words.suggest(name, known));
        }
        return Cameras.RAY_NAMES.contains(name)
                ? new Cameras(evaluator).ray(name, evaluator.reading(stage))
                : evaluator.reading(stage).builtIn(name);
    }

    private Value member(Ast.Member member) {
        if (member.owner() instanceof Ast.Name owner) {
            String whole = owner.name() + "." + member.name();
            boolean isGroup = Stages.allNames().stream().anyMatch(name -> name.startsWith(owner.name() + "."));
            if (Stages.allNames().contains(whole) || (isGroup && names.resolve(owner.name()) == null)) {
                try {
                    return new Value.Numeric(builtIn(whole));
                } catch (Fault fault) {
                    throw placed(fault, owner);
                }
            }
        }
        Optional<Instance> named = document != null && member.owner() instanceof Ast.Name name
                ? document.seenAs(name.name())
                : Optional.empty();
        // A cue stands for its event, and has outputs all the same.
        Value owner =
                named.isPresent() && !Outputs.of(named.get().type()).isEmpty() ? named.get() : evaluate(member.owner());
        return owner instanceof Instance node && !Outputs.of(node.type()).isEmpty()
                ? Outputs.read(evaluator, node, member.name(), stage)
                : Swizzles.of(owner, member.name());
    }

    private Value call(Ast.Call call) {
        NodeType type = functionOf(call);
        if (call.arguments().size() > type.ports().size()) {
            throw new Fault(
                    "bad-formula",
                    "%s(%s) takes %d arguments, but was given %d."
                            .formatted(
                                    type.name(),
                                    String.join(", ", type.portNames()),
                                    type.ports().size(),
                                    call.arguments().size()));
        }
        Map<String, Value> inputs = new HashMap<>();
        if (!type.hasMemory()) {
            type.portNames().forEach(input -> inputs.put(input, input(call, type, input)));
        }
        Map<String, Value> ofStep = new HashMap<>();
        Function<String, Value> remembered = input ->
                ofStep.computeIfAbsent(input, unused -> in(stage.remembering()).input(call, type, input));
        int own = Hashes.mix(Hashes.mix(stream, call.function()), call.ordinal());
        if (type.body() == null) {
            Namespace caller = requireNonNull(document);
            String path = caller.pathOf(type.name() + "(" + Integer.toHexString(own) + ")");
            Namespace inside = caller.enter(
                    type,
                    path,
                    own,
                    (port, reader) -> evaluator.reading(reader).isRemembering() && reader != stage
                            ? remembered.apply(port.name())
                            : requireNonNull(inputs.get(port.name())));
            return evaluator.subgraphs().result(inside, stage);
        }
        try {
            Call invocation = type.hasMemory()
                    ? new Recollection(
                            evaluator,
                            stage,
                            site == null ? new Site("", call.toString(), 0) : site,
                            call.function() + call.ordinal(),
                            type,
                            remembered)
                    : new Invocation(evaluator, stage, own, "", type, input -> requireNonNull(inputs.get(input)));
            return evaluator.budget().charge(type.body().apply(invocation));
        } catch (Fault fault) {
            throw document == null || call.isOperator() ? fault : fault.within(type.name());
        }
    }

    private Value input(Ast.Call call, NodeType type, String input) {
        int index = type.portNames().indexOf(input);
        Port port = type.ports().get(index);
        return index < call.arguments().size()
                ? argument(call, port, call.arguments().get(index))
                : evaluator.fallback(port, stage, Expr::fixed);
    }

    /** The same formula in another stage. */
    private Scope in(Stage other) {
        if (other == stage) {
            return this;
        }
        return document == null
                ? ofDefinition(evaluator, other, stream, names)
                : ofDocument(evaluator, other, stream, document, site);
    }

    private Value argument(Ast.Call call, Port port, Ast argument) {
        Value value = (document == null ? this : in(stage.of(port))).evaluate(argument);
        try {
            return port.accept(value);
        } catch (Fault fault) {
            throw placed(document == null || call.isOperator() ? fault : fault.within(call.function()), argument);
        }
    }

    private NodeType functionOf(Ast.Call call) {
        if (document == null || call.isOperator()) {
            return Catalogue.standard()
                    .find(call.function())
                    .orElseThrow(() -> new Fault("unknown-function", "there is no function " + call.function() + "."));
        }
        NodeType type = document.findType(call.function()).orElse(null);
        if (type == null) {
            String hint = Words.suggest(call.function(), document.typeNames(it -> it.kind() == Kind.FUNCTION));
            throw new Fault("unknown-function", "there is no function " + Words.quote(call.function()) + "." + hint);
        }
        if (type.kind() != Kind.FUNCTION) {
            throw Fault.type(type.name() + " is " + type.kind().phrase() + ", not a function. Add it as a node.");
        }
        return type;
    }
}
