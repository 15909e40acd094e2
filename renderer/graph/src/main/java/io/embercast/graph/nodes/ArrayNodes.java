package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.problems.Fault;
import java.util.List;

/** The functions of arrays. An array's items are uniforms, so only a change of its length recompiles. */
final class ArrayNodes {
    private static final int MAX_ITEMS = 64;

    static final List<NodeType> ALL = List.of(
            array("arrayLength", "How many items an array has.")
                    .computes(call -> Expr.fixed(itemsOf(call).size())),
            array("arrayItem", "An array's item, counted from 0. Past an end, the item at that end.")
                    .whole("index", 0, "")
                    .computes(ArrayNodes::item),
            array("arraySum", "The sum of an array's items.")
                    .computes(call -> itemsOf(call).stream().reduce(Expr::plus).orElseThrow()),
            array("arrayProduct", "The product of an array's items.")
                    .computes(call -> itemsOf(call).stream().reduce(Expr::times).orElseThrow()),
            array("arrayNearest", "The item that is nearest to a point. A vec4 is a point with a number of its own.")
                    .any("point")
                    .computes(ArrayNodes::nearest));

    private ArrayNodes() {}

    private static Definition array(String name, String summary) {
        return function(name, summary)
                .input("array", PortType.ARRAY, "[0]", "Up to 64 numbers, or vectors of one size.");
    }

    private static List<Expr> itemsOf(Call call) {
        List<Expr> items = ((Value.Array) call.value("array")).items();
        if (items.size() > MAX_ITEMS) {
            throw new Fault(
                    "too-large",
                    "a formula reads an array of at most " + MAX_ITEMS + " items, but this has " + items.size() + ".");
        }
        return items;
    }

    private static Expr item(Call call) {
        List<Expr> items = itemsOf(call);
        Expr found = items.get(0);
        for (int i = 1; i < items.size(); i++) {
            found = call.expr("index").isBelow(Expr.fixed(i)).select(found, items.get(i));
        }
        return found;
    }

    private static Expr nearest(Call call) {
        Expr point = call.expr("point");
        Expr found = itemsOf(call).get(0);
        Expr least = Expr.fixed(Float.MAX_VALUE);
        for (Expr item : itemsOf(call)) {
            Expr away = (item.width() == 4 && point.width() == 3 ? item.xyz() : item).minus(point);
            Expr squared = Vectors.dot(away, away);
            found = squared.isBelow(least).select(item, found);
            least = least.min(squared);
        }
        return found;
    }
}
