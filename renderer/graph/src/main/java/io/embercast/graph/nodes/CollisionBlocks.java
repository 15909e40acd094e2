package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.SceneDepth;
import java.util.List;

/** The blocks that stop or kill particles at a shape. Each shape names its signed {@code gap} and outward {@code away}. */
final class CollisionBlocks {
    static final List<NodeType> ALL = List.of(
            plane("collidePlane", "Bounces particles off an endless plane.")
                    .with(CollisionBlocks::collide)
                    .block(),
            sphere("collideSphere", "Bounces particles off a sphere.")
                    .with(CollisionBlocks::collide)
                    .block(),
            box("collideBox", "Bounces particles off a box.")
                    .with(CollisionBlocks::collide)
                    .block(),
            node(
                            Kind.CONSTRAINT,
                            "collideDepth",
                            "Bounces particles off the solid things that the effect's camera sees.")
                    .number("thickness", 0.3, "Metres behind a surface that count as inside it.")
                    .range(0, 2)
                    .let("here", "particle.toWorld * vec4(particle.position, 1)")
                    .let("stride", "length(particle.toWorld * vec4(particle.velocity, 0)) * deltaTime")
                    .let("near", "sampleSceneSurface(here.xyz, thickness + stride)")
                    .let("outward", "(inverse(particle.toWorld) * vec4(near.xyz, 0)).xyz")
                    .let("away", "normalize(outward)")
                    .let("gap", "near.w * length(outward)")
                    .with(CollisionBlocks::collide)
                    .block(),
            function(
                            "sampleSceneSurface",
                            "For a particle's step: the normal of the surface that the effect's camera sees at a point,"
                                    + " and in w the metres to it.")
                    .vec3("point", 0, 0, 0, "In the world.")
                    .number("thickness", 0.3, "Further behind a surface than this, or out of sight, w is 1,000,000.")
                    .computes(call -> new SceneDepth().surface(call.expr("point"), call.expr("thickness"))),
            plane("killPlane", "Kills the particles behind an endless plane.")
                    .with(CollisionBlocks::kill)
                    .block(),
            sphere("killSphere", "Kills the particles inside a sphere.")
                    .with(CollisionBlocks::kill)
                    .block(),
            box("killBox", "Kills the particles inside a box.")
                    .with(CollisionBlocks::kill)
                    .block(),
            node(Kind.CONSTRAINT, "killWhen", "Kills the particles for which a condition holds.")
                    .flag("condition", false, "")
                    .sets(Attribute.KILLED, "particle.killed || condition")
                    .block());

    private CollisionBlocks() {}

    private static Definition plane(String name, String summary) {
        return node(Kind.CONSTRAINT, name, summary)
                .vec3("center", 0, 0, 0, "A point of the plane.")
                .vec3("normal", 0, 1, 0, "The side that particles may be on.")
                .let("away", "normalize(normal)")
                .let("gap", "dot(particle.position - center, away)");
    }

    private static Definition sphere(String name, String summary) {
        return node(Kind.CONSTRAINT, name, summary)
                .vec3("center", 0, 0, 0, "")
                .number("radius", 1, "")
                .let("offset", "particle.position - center")
                .let("away", "offset == 0 ? vec3(0, 1, 0) : normalize(offset)")
                .let("gap", "length(offset) - radius");
    }

    private static Definition box(String name, String summary) {
        return node(Kind.CONSTRAINT, name, summary)
                .vec3("center", 0, 0, 0, "")
                .vec3("size", 1, 1, 1, "")
                .input("rotation", PortType.ROTATION, "[0, 0, 0]", "")
                .let("local", "(vec4(particle.position - center, 0) * transform(0, rotation)).xyz")
                .let("beyond", "abs(local) - size / 2")
                .let("gap", "max(beyond.x, max(beyond.y, beyond.z))")
                .let("face", "gap == beyond.y ? vec3(0, 1, 0) : gap == beyond.x ? vec3(1, 0, 0) : vec3(0, 0, 1)")
                .let("away", "rotate(face * (2 * step(0, local) - 1), rotation)");
    }

    static Definition kill(Definition shape) {
        return shape.flag("invert", false, "Kills those outside instead.")
                .sets(Attribute.KILLED, "particle.killed || (invert ? gap > 0 : gap < 0)");
    }

    /**
     * Goes back to the moment of contact and flies on from there, so a bounce neither gains nor loses energy by where
     * in the step it falls. Friction is Coulomb's.
     */
    static Definition collide(Definition shape) {
        return shape.number("bounce", 0.5, "The share of the speed towards the surface that is kept.")
                .range(0, 1)
                .number("friction", 0.2, "The speed lost along the surface, for each unit of impact.")
                .range(0, 2)
                .number("lifeLoss", 0, "The share of its life that a particle loses in an impact. 1 kills it.")
                .range(0, 1)
                .number("margin", 0, "Metres kept clear of the surface, such as particle.size / 2.")
                .flag("invert", false, "Keeps particles inside instead.")
                .let("out", "invert ? -away : away")
                .let("depth", "margin - (invert ? -gap : gap)")
                .let("inward", "-dot(particle.velocity, out)")
                .let("pressing", "-dot(particle.acceleration, out)")
                .let("impact", "inward > 0 ? sqrt(max(inward * inward - 2 * pressing * depth, 0)) : 0")
                .let("since", "inward > 0 ? min(2 * depth / (impact + inward), deltaTime) : 0")
                .let("height", "(bounce * impact - pressing * since / 2) * since")
                .let("leaving", "inward <= 0 ? -inward : height > 0 ? bounce * impact - pressing * since : 0")
                .let("sliding", "particle.velocity + out * inward")
                .let("kept", "max(1 - friction * (inward + leaving) / max(length(sliding), 1e-12), 0)")
                .let("struck", "depth > 0 && impact > 0.05")
                .adds(
                        Attribute.POSITION,
                        "depth > 0 ? out * (depth + max(height, 0)) - sliding * (1 - kept) * since : 0")
                .sets(Attribute.VELOCITY, "depth > 0 ? sliding * kept + out * leaving : particle.velocity")
                .scales(Attribute.LIFE, "struck ? 1 - lifeLoss : 1")
                .sets(Attribute.COLLIDED, "particle.collided || struck");
    }
}
