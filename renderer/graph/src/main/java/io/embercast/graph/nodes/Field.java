package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Substitution;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.plan.Variables;
import java.util.Map;

/** What an input of the type {@link PortType#FIELD} holds: a value that varies with a UV, as a texture does. */
public record Field(Expr value) implements Value {
    static Field of(Value value) {
        if (value instanceof Value.Feed feed) {
            return of(feed.onScreen() == null ? feed.image() : feed.color());
        }
        if (value instanceof Fabric fabric) {
            return of(fabric.output("color"));
        }
        if (value instanceof Value.Asset asset) {
            return new Field(asset.asImage(ImageResource.Content.COLOR, true).sample(Variables.SCREEN_UV));
        }
        return value instanceof Field field ? field : new Field(PortType.ANY.convert(value.expr()));
    }

    Expr at(Expr uv) {
        return Substitution.of(value, Map.of(Variables.SCREEN_UV, uv, Variables.SURFACE_UV, uv));
    }

    @Override
    public String describe() {
        return "a field";
    }
}
