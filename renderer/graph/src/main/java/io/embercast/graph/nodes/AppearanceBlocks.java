package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.plan.Attribute;
import java.util.List;
import java.util.function.UnaryOperator;

/** The blocks that shape a particle's look by its age or its speed. They multiply what it was born with. */
final class AppearanceBlocks {
    private static final String SPIN = "[[0, 360], [1, 0]]";

    static final List<NodeType> ALL = List.of(
            overLife(Kind.APPEARANCE, "colorOverLife", "Tints a particle along a gradient as it ages.")
                    .with(AppearanceBlocks::tint)
                    .block(),
            overSpeed(Kind.APPEARANCE, "colorOverSpeed", "Tints a particle along a gradient by its speed.")
                    .with(AppearanceBlocks::tint)
                    .block(),
            overLife(Kind.APPEARANCE, "alphaOverLife", "Fades a particle along a curve as it ages.")
                    .with(fade(ColorNodes.FALLING))
                    .block(),
            overSpeed(Kind.APPEARANCE, "alphaOverSpeed", "Fades a particle along a curve by its speed.")
                    .with(fade(ColorNodes.RISING))
                    .block(),
            overLife(Kind.APPEARANCE, "sizeOverLife", "Scales a particle along a curve as it ages.")
                    .with(resize(ColorNodes.FALLING))
                    .block(),
            overSpeed(Kind.APPEARANCE, "sizeOverSpeed", "Scales a particle along a curve by its speed.")
                    .with(resize(ColorNodes.RISING))
                    .block(),
            overLife(Kind.FORCE, "spinOverLife", "Turns a particle at a rate that follows its age.")
                    .with(turn(SPIN))
                    .block(),
            overSpeed(Kind.FORCE, "spinOverSpeed", "Turns a particle at a rate that follows its speed.")
                    .with(turn("[[0, 0], [1, 360]]"))
                    .block(),
            node(Kind.APPEARANCE, "fadeInOut", "Eases a particle in after its birth and out before its death.")
                    .number("fadeIn", 0.1, "The share of its life.")
                    .range(0, 1)
                    .number("fadeOut", 0.5, "The share of its life.")
                    .range(0, 1)
                    .let("rising", "fadeIn > 0 ? smoothstep(0, fadeIn, particle.progress) : 1")
                    .let("falling", "fadeOut > 0 ? smoothstep(0, fadeOut, 1 - particle.progress) : 1")
                    .scales(Attribute.COLOR, "vec4(1, 1, 1, rising * falling)")
                    .block(),
            node(Kind.APPEARANCE, "twinkle", "Makes each particle flicker at a pace of its own.")
                    .number("amount", 0.7, "How far its alpha dips.")
                    .range(0, 1)
                    .number("rate", 8, "Flickers a second, on average.")
                    .let("wave", "sin(2 * pi * (particle.age * rate * (0.5 + random()) + random()))")
                    .scales(Attribute.COLOR, "vec4(1, 1, 1, 1 - amount * (wave + 1) / 2)")
                    .block(),
            node(Kind.APPEARANCE, "tumble", "Turns a particle's matrix about an axis of its own, as confetti does.")
                    .number("speed", 360, "Degrees a second, on average.")
                    .let("half", "radians(speed * (0.5 + random()) * particle.age + 360 * random()) / 2")
                    .scales(Attribute.MATRIX, "transform(0, vec4(randomDirection() * sin(half), cos(half)))")
                    .block());

    private AppearanceBlocks() {}

    private static Definition overLife(Kind kind, String name, String summary) {
        return node(kind, name, summary).let("at", "particle.progress");
    }

    private static Definition overSpeed(Kind kind, String name, String summary) {
        return node(kind, name, summary)
                .number("minSpeed", 0, "The speed at position 0.")
                .number("maxSpeed", 5, "The speed at position 1.")
                .let("at", "(particle.speed - minSpeed) / max(maxSpeed - minSpeed, 1e-9)");
    }

    private static Definition tint(Definition block) {
        return block.input("gradient", PortType.GRADIENT, ColorNodes.EMBERS, "")
                .scales(Attribute.COLOR, "sampleGradient(gradient, at)");
    }

    private static UnaryOperator<Definition> fade(String curve) {
        return block -> block.input("curve", PortType.CURVE, curve, "")
                .scales(Attribute.COLOR, "vec4(1, 1, 1, sampleCurve(curve, at))");
    }

    private static UnaryOperator<Definition> resize(String curve) {
        return block ->
                block.input("curve", PortType.CURVE, curve, "").scales(Attribute.SIZE, "sampleCurve(curve, at)");
    }

    private static UnaryOperator<Definition> turn(String curve) {
        return block -> block.input("curve", PortType.CURVE, curve, "Degrees a second.")
                .adds(Attribute.ANGLE, "sampleCurve(curve, at) * deltaTime");
    }
}
