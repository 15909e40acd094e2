package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.Map;

/** The blocks that set attributes. */
final class AttributeBlocks {
    static final List<NodeType> ALL = List.of(
            node(Kind.MODIFY, "setAttribute", "Sets one attribute, adds to it or multiplies it.")
                    .choice("attribute", Attribute.settableWords(), "")
                    .input("value", PortType.ANY, "0", "")
                    .choice("mode", List.of("set", "add", "multiply"), "In update, this is done once in each step.")
                    .gives(AttributeBlocks::setAttribute),
            between("randomLife", "A life between two lengths, in seconds.", 1, 2)
                    .sets(Attribute.LIFE, "mix(min, max, random())")
                    .block(),
            between("randomSize", "A size between two widths, in metres.", 0.05, 0.15)
                    .sets(Attribute.SIZE, "mix(min, max, random())")
                    .block(),
            between("randomMass", "A mass between two weights.", 0.5, 2)
                    .sets(Attribute.MASS, "mix(min, max, random())")
                    .block(),
            between("randomSpin", "Any angle, and a spin between two rates, in degrees a second.", -90, 90)
                    .sets(Attribute.ANGLE, "360 * random()")
                    .sets(Attribute.SPIN, "mix(min, max, random())")
                    .block(),
            node(Kind.INITIALIZE, "randomColor", "A colour from anywhere along a gradient.")
                    .input("gradient", PortType.GRADIENT, "[[0, \"#ffd060\"], [1, \"#ff4020\"]]", "")
                    .sets(Attribute.COLOR, "sampleGradient(gradient, random())")
                    .block(),
            node(Kind.INITIALIZE, "velocityCone", "Adds a velocity near one direction.")
                    .vec3("direction", 0, 1, 0, "")
                    .number("angle", 20, "Degrees from the direction to the edge of the cone.")
                    .range(0, 180)
                    .number("speed", 3, "Metres a second.")
                    .number("variation", 0.3, "The share of the speed that a particle may lack.")
                    .range(0, 1)
                    .adds(Attribute.VELOCITY, "randomInCone(direction, angle) * speed * (1 - variation * random())")
                    .block(),
            node(Kind.INITIALIZE, "velocityRadial", "Adds a velocity away from a point.")
                    .vec3("center", 0, 0, 0, "")
                    .number("speed", 1, "Metres a second.")
                    .let("away", "particle.position - center")
                    .adds(Attribute.VELOCITY, "(away == 0 ? randomDirection() : normalize(away)) * speed")
                    .block(),
            node(Kind.INITIALIZE, "inheritVelocity", "Adds the velocity of the source particle, or else of the system.")
                    .number("amount", 1, "")
                    .range(0, 1)
                    .adds(Attribute.VELOCITY, "source.velocity * amount")
                    .block(),
            node(Kind.INITIALIZE, "inheritColor", "Takes the colour of the source particle.")
                    .number("amount", 1, "")
                    .range(0, 1)
                    .sets(Attribute.COLOR, "mix(particle.color, source.color, amount)")
                    .block(),
            node(Kind.INITIALIZE, "inheritSize", "Takes the size of the source particle.")
                    .number("amount", 1, "")
                    .sets(Attribute.SIZE, "source.size * amount")
                    .block());

    private AttributeBlocks() {}

    private static Definition between(String name, String summary, double min, double max) {
        return node(Kind.INITIALIZE, name, summary).number("min", min, "").number("max", max, "");
    }

    private static Value setAttribute(Call call) {
        Attribute attribute = Attribute.named(call.text("attribute"));
        Expr old = call.compute("particle." + attribute.word());
        Expr given = call.expr("value");
        String mode = call.text("mode");
        Expr value;
        try {
            value = PortType.holding(attribute).convert(given);
        } catch (Fault fault) {
            throw fault.within("for the attribute " + attribute.word()).ofInput("value");
        }
        if (mode.equals("add")) {
            // Adding a colour that has no alpha of its own leaves alpha alone.
            boolean lacksAlpha = attribute == Attribute.COLOR && given.width() < 4;
            value = OperatorNodes.byColumn(Op.ADD, old, lacksAlpha ? Expr.join(value.xyz(), Expr.ZERO) : value);
        } else if (mode.equals("multiply")) {
            value = OperatorNodes.multiply(old, value);
        }
        return new Value.Writes(Map.of(attribute, value));
    }
}
