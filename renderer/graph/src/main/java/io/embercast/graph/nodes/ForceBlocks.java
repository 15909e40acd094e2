package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.plan.Attribute;
import java.util.List;
import java.util.function.UnaryOperator;

/** The blocks that push particles. Their accelerations and drags are summed, and then integrated together. */
final class ForceBlocks {
    static final List<NodeType> ALL = List.of(
            node(Kind.FORCE, "gravity", "A steady acceleration, the same for every mass.")
                    .vec3("acceleration", 0, -9.81, 0, "Metres a second squared.")
                    .adds(Attribute.ACCELERATION, "acceleration")
                    .block(),
            node(Kind.FORCE, "applyForce", "A force, which moves heavy particles less.")
                    .vec3("force", 0, 1, 0, "Newtons.")
                    .adds(Attribute.FORCE, "force")
                    .block(),
            node(Kind.FORCE, "drag", "Slows particles, as still air does.")
                    .number("amount", 1, "Speed falls as exp(-amount * seconds / mass).")
                    .range(0, 10)
                    .adds(Attribute.DRAG, "max(amount, 0) / max(particle.mass, 1e-6)")
                    .block(),
            node(Kind.FORCE, "wind", "Carries particles along with moving air.")
                    .vec3("velocity", 1, 0, 0, "Of the air, in metres a second. It may be a formula of position.")
                    .with(carriedBy("velocity", 2))
                    .block(),
            field("turbulence", "Swirls particles with curl noise.")
                    .number("strength", 2, "Newtons, on average.")
                    .range(0, 20)
                    .number("size", 1, "The width of a swirl, in metres.")
                    .number("speed", 0.3, "How many swirls drift past in a second.")
                    .let("drift", "time * speed * vec3(0.3, -0.9, 0.3)")
                    .adds(Attribute.FORCE, "curlNoise(here / max(size, 1e-6) / 2 + drift) * strength")
                    .block(),
            aroundAxis("vortex", "Whirls particles about an axis, as a whirlwind does.")
                    .number("speed", 3, "Of the air at the radius, in metres a second. Farther out it is slower.")
                    .number("radius", 1, "")
                    .number("inflow", 0.5, "Metres a second towards the axis, at the radius.")
                    .number("lift", 0, "Metres a second along the axis, at the radius.")
                    .let("spread", "max(radius * radius + dot(outward, outward), 1e-12)")
                    .let("swirl", "(cross(unit, outward) * speed - outward * inflow) * 2 * radius / spread")
                    .with(carriedBy("swirl + unit * lift * 2 * radius * radius / spread", 2))
                    .block(),
            field("attractor", "Pulls particles to a point, more weakly with the square of the distance.")
                    .vec3("center", 0, 0, 0, "")
                    .number("strength", 5, "The acceleration at 1 m. Below 0 it repels.")
                    .number("radius", 0.3, "Within it the pull eases off, to none at the centre.")
                    .let("toward", "center - here")
                    .let("reach", "max(max(length(toward), radius), 1e-3)")
                    .adds(Attribute.ACCELERATION, "toward * strength / (reach * reach * reach)")
                    .block(),
            node(Kind.CONSTRAINT, "orbit", "Carries particles around an axis, on top of their own motion.")
                    .vec3("center", 0, 0, 0, "")
                    .vec3("axis", 0, 1, 0, "")
                    .number("speed", 90, "Degrees a second.")
                    .sets(
                            Attribute.POSITION,
                            "center + rotateAround(particle.position - center, axis, speed * deltaTime)")
                    .sets(Attribute.VELOCITY, "rotateAround(particle.velocity, axis, speed * deltaTime)")
                    .block(),
            field("spring", "Ties each particle to a point.")
                    .vec3("target", 0, 0, 0, "It may differ for each particle, such as particle.custom.xyz.")
                    .number("stiffness", 10, "Newtons a metre.")
                    .number("damping", 1, "As drag's amount.")
                    .let("mass", "max(particle.mass, 1e-6)")
                    // A spring that is stiffer than the step can follow would fly apart.
                    .adds(
                            Attribute.ACCELERATION,
                            "(target - here) * min(stiffness / mass, 2 / max(deltaTime * deltaTime, 1e-12))")
                    .adds(Attribute.DRAG, "max(damping, 0) / mass")
                    .block(),
            node(Kind.FORCE, "jitter", "Kicks particles at random, like dust in the air.")
                    .number("strength", 1, "The spread of each velocity component after one second.")
                    .let("kick", "vec3(randomPerStep(), randomPerStep(), randomPerStep()) - 0.5")
                    .adds(Attribute.VELOCITY, "kick * strength * sqrt(12 * deltaTime)")
                    .block(),
            node(Kind.CONSTRAINT, "speedLimit", "Keeps particles from going faster than a speed.")
                    .number("speed", 5, "Metres a second.")
                    .scales(Attribute.VELOCITY, "saturate(speed / max(particle.speed, 1e-12))")
                    .block());

    private ForceBlocks() {}

    /** A force that depends on position. Taken at the middle of the step it is leapfrog, and keeps orbits closed. */
    private static Definition field(String name, String summary) {
        return node(Kind.FORCE, name, summary).let("here", "particle.position + particle.velocity * (deltaTime / 2)");
    }

    private static Definition aroundAxis(String name, String summary) {
        return field(name, summary)
                .vec3("center", 0, 0, 0, "")
                .vec3("axis", 0, 1, 0, "")
                .let("unit", "normalize(axis)")
                .let("outward", "here - center - unit * dot(here - center, unit)");
    }

    /** Drag towards the velocity of a medium. */
    static UnaryOperator<Definition> carriedBy(String mediumVelocity, double usualDrag) {
        return block -> block.number("drag", usualDrag, "How quickly particles take on that motion, as drag's amount.")
                .let("grip", "max(drag, 0) / max(particle.mass, 1e-6)")
                .adds(Attribute.ACCELERATION, "(" + mediumVelocity + ") * grip")
                .adds(Attribute.DRAG, "grip");
    }
}
