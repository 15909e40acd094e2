package io.embercast.graph.edits;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Node;
import io.embercast.graph.document.Parameter;
import io.embercast.graph.document.Subgraph;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.LinkedHashMap;
import java.util.Map;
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

    /** Adds a node or replaces the one of that name, which keeps its place, its salt and its comment. */
    record PutNode(String name, String type, Map<String, JsonNode> inputs) implements Edit {
        @Override
        public Effect applyTo(Effect effect) {
            Node old = effect.nodes().getOrDefault(name, new Node(type, Map.of()));
            Map<String, JsonNode> given = new LinkedHashMap<>(inputs);
            given.values().removeIf(JsonNode::isNull);
            Node node = new Node(type, given, old.type().equals(type) ? old.salt() : null, old.comment());
            return effect.withNodes(Maps.with(effect.nodes(), name, node));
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

    record ReplaceEffect(Effect effect) implements Edit {
        @Override
        public Effect applyTo(Effect old) {
            return effect;
        }
    }
}
