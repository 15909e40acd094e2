package io.embercast.graph.edits;

import io.embercast.graph.document.Effect;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** A list input while it is edited. Items are found by their text, so edits from two people both land. */
final class ListInput {
    private final Effect effect;
    private final String node;
    private final String input;
    private final List<String> items = new ArrayList<>();

    ListInput(Effect effect, String node, String input) {
        this.effect = effect;
        this.node = node;
        this.input = input;
        JsonNode value = Maps.existing(effect.nodes(), "node", node).inputs().get(input);
        if (value != null) {
            for (JsonNode item : value.isArray() ? value : List.of(value)) {
                if (!item.isString()) {
                    throw Fault.type("it does not hold a list of wires.").atInput(node, input);
                }
                items.add(item.stringValue());
            }
        }
    }

    ListInput insert(String item, @Nullable String before) {
        int index = items.indexOf(before);
        items.add(index < 0 ? items.size() : index, item);
        return this;
    }

    ListInput remove(String item) {
        if (!items.remove(item)) {
            throw new Fault(
                            "unknown-name",
                            "the list has no item " + Words.quote(item) + "." + Words.suggest(item, items))
                    .atInput(node, input);
        }
        return this;
    }

    ListInput move(String item, @Nullable String before) {
        return item.equals(before) && items.contains(item) ? this : remove(item).insert(item, before);
    }

    Effect effect() {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        items.forEach(list::add);
        return new Edit.SetInput(node, input, list).applyTo(effect);
    }
}
