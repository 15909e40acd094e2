package io.embercast.graph.edits;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Layout;
import io.embercast.graph.document.Node;
import io.embercast.graph.document.Parameter;
import io.embercast.graph.document.Subgraph;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One change to an effect. Each gives a new document, or is refused when what it names is not there. */
public sealed interface Edit {
    /** Applies this edit alone, without checking the result. Use {@link Editor} for that. */
    Effect applyTo(Effect effect);

    /** A JSON null gives the input its default back. */
    record SetInput(String node, String input, JsonNode value) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Node changed = Maps.existing(effect.nodes(), "node", node).withInput(input, value);
            return effect.withNodes(Maps.with(effect.nodes(), node, changed));
        }
    }

    /**
     * Adds a node or replaces the one of that name, which keeps its place, its comment and, if the type is the same,
     * its salt and its muting.
     */
    record PutNode(
            String name,
            String type,
            Map<String, JsonNode> inputs,
            @Nullable Integer salt,
            @Nullable String before) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Node old = effect.nodes().getOrDefault(name, new Node(type, Map.of()));
            Map<String, JsonNode> given = new LinkedHashMap<>(inputs);
            given.values().removeIf(JsonNode::isNull);
            boolean isAlike = old.type().equals(type);
            Node node = new Node(
                    type, given, salt == null && isAlike ? old.salt() : salt, old.comment(), isAlike && old.muted());
            return effect.withNodes(Maps.placed(Maps.with(effect.nodes(), name, node), name, before));
        }
    }

    record RemoveNode(String name) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return effect.withNodes(Maps.without(effect.nodes(), "node", name));
        }
    }

    /** Puts a wire in a list, before another or, when that is null or gone, last. */
    record InsertItem(
            String node,
            String input,
            String item,
            @Nullable String before) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return new ListInput(effect, node, input).insert(item, before).effect();
        }
    }

    record MoveItem(
            String node,
            String input,
            String item,
            @Nullable String before) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return new ListInput(effect, node, input).move(item, before).effect();
        }
    }

    record RemoveItem(String node, String input, String item) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return new ListInput(effect, node, input).remove(item).effect();
        }
    }

    record SetParameter(String name, JsonNode value) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Parameter changed =
                    Maps.existing(effect.parameters(), "parameter", name).withValue(value);
            return effect.withParameters(Maps.with(effect.parameters(), name, changed));
        }
    }

    record PutParameter(String name, Parameter parameter) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return effect.withParameters(Maps.with(effect.parameters(), name, parameter));
        }
    }

    record RemoveParameter(String name) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return effect.withParameters(Maps.without(effect.parameters(), "parameter", name));
        }
    }

    record PutAsset(String name, String source) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            if (source.isBlank()) {
                throw Fault.value("its source is empty.").at("Asset " + Words.quote(name));
            }
            return effect.withAssets(Maps.with(effect.assets(), name, source));
        }
    }

    record RemoveAsset(String name) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return effect.withAssets(Maps.without(effect.assets(), "asset", name));
        }
    }

    record PutSubgraph(String name, Subgraph subgraph) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return effect.withSubgraphs(Maps.with(effect.subgraphs(), name, subgraph));
        }
    }

    record RemoveSubgraph(String name) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return effect.withSubgraphs(Maps.without(effect.subgraphs(), "sub-graph", name));
        }
    }

    /** Renames a node, a parameter or an asset. Formulas follow, and no random stream changes. */
    record Rename(String name, String to) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return new Renaming(name, to).inEffect(effect);
        }
    }

    record SetMuted(String node, boolean muted) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Node changed = Maps.existing(effect.nodes(), "node", node).withMuted(muted);
            return effect.withNodes(Maps.with(effect.nodes(), node, changed));
        }
    }

    record SetComment(String node, String comment) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Node changed = Maps.existing(effect.nodes(), "node", node).withComment(comment);
            return effect.withNodes(Maps.with(effect.nodes(), node, changed));
        }
    }

    /** In this and the next two, null removes. What a colleague has just deleted is passed over, not refused. */
    record SetPosition(String name, Layout.@Nullable Point position) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Layout layout = effect.layout();
            return effect.withLayout(layout.withPositions(Maps.with(layout.positions(), name, position)));
        }
    }

    record SetNote(String id, Layout.@Nullable Note note) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Layout layout = effect.layout();
            return effect.withLayout(layout.withNotes(Maps.with(layout.notes(), id, note)));
        }
    }

    record SetReroute(String id, Layout.@Nullable Reroute reroute) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Layout layout = effect.layout();
            return effect.withLayout(layout.withReroutes(Maps.with(layout.reroutes(), id, reroute)));
        }
    }

    /** Makes an edit inside a sub-graph, whose inputs are edited as parameters are. */
    record InSubgraph(String subgraph, Edit edit) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            if (edit instanceof Rename rename) {
                return new Renaming(rename.name, rename.to).inSubgraph(effect, subgraph);
            }
            Subgraph old = Maps.existing(effect.subgraphs(), "sub-graph", subgraph);
            Effect inside = edit.applyTo(
                    new Effect("", "", 0, Map.of(), old.inputs(), Map.of(), old.nodes(), Map.of(), old.layout()));
            Subgraph changed = old.withInputs(inside.parameters())
                    .withNodes(inside.nodes())
                    .withLayout(inside.layout());
            return effect.withSubgraphs(Maps.with(effect.subgraphs(), subgraph, changed));
        }
    }

    /** Sets what a sub-graph gives: a formula, or a list of wires to blocks. */
    record SetResult(String subgraph, JsonNode value) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Subgraph changed =
                    Maps.existing(effect.subgraphs(), "sub-graph", subgraph).withResult(value);
            return effect.withSubgraphs(Maps.with(effect.subgraphs(), subgraph, changed));
        }
    }

    /** Null leaves a field as it is. */
    record SetDetails(
            @Nullable String name,
            @Nullable String description,
            @Nullable Integer seed) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return effect.withDetails(
                    Objects.requireNonNullElse(name, effect.name()),
                    Objects.requireNonNullElse(description, effect.description()),
                    Objects.requireNonNullElse(seed, effect.seed()));
        }
    }

    /** Leaves a scene object where it stands in the world at a time. A null parent means none. */
    record Reparent(String node, @Nullable String parent, double seconds) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return Reparenting.apply(effect, node, parent, seconds);
        }
    }

    record PutTake(String name, JsonNode take) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            if (name.isBlank()) {
                throw new EffectException("bad-name", "A take needs a name.");
            }
            return effect.withTakes(Maps.with(effect.takes(), name, take));
        }
    }

    record RemoveTake(String name) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            return effect.withTakes(Maps.without(effect.takes(), "take", name));
        }
    }

    record ReplaceEffect(Effect effect) implements Edit {
        @Override
        public Effect applyTo(Effect old) {
            return effect;
        }
    }
}
