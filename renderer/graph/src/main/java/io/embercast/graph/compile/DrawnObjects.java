package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.plan.MotionPlan;
import io.embercast.graph.plan.Picture;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The objects of a scene as post effects pick them out: by the nodes that a canvas shows or leaves out. */
final class DrawnObjects {
    private final Evaluator evaluator;
    private final Stage perStep;

    DrawnObjects(Evaluator evaluator, Stage perStep) {
        this.evaluator = evaluator;
        this.perStep = perStep;
    }

    private List<Instance> all() {
        Namespace root = evaluator.root();
        return root.nodeNames().stream()
                .map(root::instance)
                .filter(it -> Kind.SCENE_OBJECTS.contains(it.kind()))
                .toList();
    }

    private List<String> nodesOf(Instance object) {
        List<Instance> outputs = object.kind() == Kind.PARTICLE_SYSTEM
                ? Instance.listed(evaluator.input(object, "output", perStep))
                : List.of();
        return Stream.concat(Stream.of(object), outputs.stream())
                .map(Instance::name)
                .toList();
    }

    Set<String> othersThan(Picture.Chosen chosen) {
        Set<String> others = new TreeSet<>();
        Set<String> shown = new HashSet<>();
        all().forEach(it ->
                (chosen.nodes().isEmpty() || isUnder(it, chosen.nodes()) ? shown : others).addAll(nodesOf(it)));
        others.removeAll(shown);
        return others;
    }

    private boolean isUnder(Instance object, Set<String> ancestors) {
        return ancestors.contains(object.name())
                || (evaluator.input(object, "parent", perStep) instanceof Instance parent
                        && evaluator.following(object, () -> isUnder(parent, ancestors)));
    }

    MotionPlan motion() {
        Placements placements = new Placements(evaluator);
        Stage earlier = perStep.stepEarlier();
        Map<String, Expr> moves = new LinkedHashMap<>();
        for (Instance object : all()) {
            Expr now = placements.worldFromObject(object, perStep);
            // Particles go their own ways, whatever their emitter does.
            Expr move = now.rate() == Rate.STEP && object.kind() != Kind.PARTICLE_SYSTEM
                    ? Matrices.multiply(placements.worldFromObject(object, earlier), Matrices.inverseAffine(now))
                    : Matrices.IDENTITY;
            if (!Set.of(Kind.CAMERA, Kind.LIGHT, Kind.GROUP, Kind.ENVIRONMENT).contains(object.kind())) {
                nodesOf(object).forEach(node -> moves.put(node, move));
            }
        }
        Cameras cameras = new Cameras(evaluator);
        return new MotionPlan(
                cameras.inUse(perStep).map(it -> cameras.plan(it, earlier)).orElse(null), moves);
    }
}
