package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.GridResource;
import java.util.List;
import java.util.function.BiFunction;

/** The functions that read a grid at a point of the world, and the particle blocks that are made of them. */
final class GridNodes {
    static final List<NodeType> ALL = List.of(
            sampler("sampleGrid", "A grid's number at a point, or the length of its vector.")
                    .computes(call -> sample(call, GridResource.Role.MAIN, GridResource::value)),
            sampler("sampleGridGradient", "How a grid's number changes for each metre along the world's axes.")
                    .computes(call -> call.grid("grid")
                            .worldFromGridGradient(sample(call, GridResource.Role.MAIN, GridResource::gradient))),
            sampler("sampleGridVelocity", "A vector grid at a point, turned and scaled with the grid.")
                    .computes(call -> Matrices.transformVector(
                            call.grid("grid").worldFromGrid(),
                            sample(call, GridResource.Role.VELOCITY, GridResource::vector))),
            sampler("sampleGridColor", "A colour grid at a point. Without such a grid, white.")
                    .computes(call -> sample(call, GridResource.Role.COLOR, GridResource::vector)),
            sampler("sampleLevelSet", "The outward direction of a level set, and in w the metres to its surface.")
                    .computes(GridNodes::levelSet),
            function("randomInGrid", "A point of the world, as likely as a grid is dense there. Its w is 0 if none is.")
                    .with(GridNodes::reading)
                    .drawsRandom()
                    .computes(GridNodes::scatter),
            node(Kind.INITIALIZE, "shapeVolume", "Born where a volume is dense, or inside a level set.")
                    .with(GridNodes::reading)
                    .let("spot", "randomInGrid(grid)")
                    .sets(Attribute.POSITION, "(inverse(particle.toWorld) * vec4(spot.xyz, 1)).xyz")
                    .sets(Attribute.KILLED, "spot.w == 0")
                    .block(),
            block(Kind.FORCE, "advect", "Carries particles along a velocity grid.")
                    .number("strength", 1, "A factor on the grid's velocities.")
                    .let("first", "sampleGridVelocity(grid, here) * strength")
                    .let("flow", "sampleGridVelocity(grid, here + first * (deltaTime / 2)) * strength")
                    .with(ForceBlocks.carriedBy("(fromWorld * vec4(flow, 0)).xyz", 30))
                    .block(),
            nearLevelSet(Kind.CONSTRAINT, "collideLevelSet", "Bounces particles off a level set.")
                    .with(CollisionBlocks::collide)
                    .block(),
            nearLevelSet(Kind.CONSTRAINT, "killLevelSet", "Kills the particles inside a level set.")
                    .with(CollisionBlocks::kill)
                    .block(),
            nearLevelSet(Kind.FORCE, "conformLevelSet", "Draws particles to a level set, and lets them slide on it.")
                    .number("offset", 0, "Metres above the surface at which they settle.")
                    .number("speed", 3, "The most metres a second at which they approach.")
                    .number("grip", 20, "How quickly they take on that motion, for each second.")
                    .let("wanted", "clamp((offset - gap) * grip / 4, -speed, speed)")
                    .adds(
                            Attribute.VELOCITY,
                            "away * (wanted - dot(particle.velocity, away)) * (1 - exp(-grip * deltaTime))")
                    .block());

    private GridNodes() {}

    static Definition reading(Definition definition) {
        return definition.input("grid", PortType.GRID, "=fogSphere()", "A volume, a volume asset or a grid.");
    }

    private static Definition sampler(String name, String summary) {
        return function(name, summary).with(GridNodes::reading).vec3("point", 0, 0, 0, "In the world.");
    }

    private static Definition block(Kind kind, String name, String summary) {
        return node(kind, name, summary)
                .with(GridNodes::reading)
                .let("here", "(particle.toWorld * vec4(particle.position, 1)).xyz")
                .let("fromWorld", "inverse(particle.toWorld)");
    }

    private static Definition nearLevelSet(Kind kind, String name, String summary) {
        return block(kind, name, summary)
                .let("near", "sampleLevelSet(grid, here)")
                .let("outward", "(fromWorld * vec4(near.xyz, 0)).xyz")
                .let("away", "normalize(outward)")
                .let("gap", "near.w * max(length(outward), 1e-6)");
    }

    private static Expr sample(Call call, GridResource.Role role, BiFunction<GridResource, Expr, Expr> function) {
        PlacedGrid grid = call.grid("grid");
        return function.apply(grid.resource(role), grid.gridFromWorld(call.expr("point")));
    }

    private static Expr levelSet(Call call) {
        Expr near = sample(call, GridResource.Role.MAIN, GridResource::surface);
        Expr slope = call.grid("grid").worldFromGridGradient(near.xyz());
        return Expr.join(slope, near.pick(3)).over(Vectors.length(slope).max(Expr.fixed(1e-20)));
    }

    private static Expr scatter(Call call) {
        PlacedGrid grid = call.grid("grid");
        Expr spot = grid.resource(GridResource.Role.MAIN).scatter(call.randomBits());
        return Expr.join(Matrices.transformPoint(grid.worldFromGrid(), spot.xyz()), spot.pick(3));
    }
}
