package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.PlacedGrid;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.plan.VolumePlan;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.stream.Stream;

/** Compiles the volumes of an effect. */
final class VolumeCompiler {
    private static final int MAX_VOLUMES = 8;

    private final Instance node;
    private final Evaluator evaluator;
    private final Stage perStep;
    private final PlacedGrid grid;
    private final Call settings;
    private final Call atPoint;

    private VolumeCompiler(Instance node, Evaluator evaluator, Stage perStep) {
        this.node = node;
        this.evaluator = evaluator;
        this.perStep = perStep;
        grid = evaluator.grids().ofVolume(node, perStep);
        settings = evaluator.call(node, perStep);
        atPoint = evaluator.call(node, Stages.volume(perStep, grid));
    }

    static List<VolumePlan> compile(Namespace root, Evaluator evaluator, Stage perStep) {
        List<Instance> volumes = root.instancesOf(Kind.VOLUME);
        if (volumes.size() > MAX_VOLUMES) {
            throw new Fault("too-large", "an effect has at most " + MAX_VOLUMES + " volumes.")
                    .atNode(volumes.get(MAX_VOLUMES).name());
        }
        return volumes.stream()
                .map(node -> new VolumeCompiler(node, evaluator, perStep).plan())
                .toList();
    }

    private VolumePlan plan() {
        Expr density = atPoint.expr("density").max(Expr.ZERO);
        Expr emission = light(atPoint, "emission");
        Expr glow = light(atPoint, "glow");
        Expr color = light(atPoint, "color");

        return new VolumePlan(
                node.name(),
                gridsBehind(Expr.join(density, glow)),
                grid.worldFromGrid(),
                settings.text("upAxis").equals("z"),
                new Placements(evaluator).isVisible(node, perStep),
                settings.choice("form", VolumePlan.Form.class),
                detail(),
                clamped("step", 0.1, 16),
                new VolumePlan.Medium(
                        density,
                        light(settings, "absorption"),
                        light(settings, "scattering"),
                        color,
                        emission,
                        glow,
                        clamped("anisotropy", -0.98, 0.98),
                        clamped("multipleScattering", 0, 1),
                        clamped("gradientShading", 0, 1)),
                new VolumePlan.Surface(
                        settings.expr("isoValue"), color, emission.plus(glow), clamped("roughness", 0.05, 1)),
                new VolumePlan.Debug(
                        settings.choice("debug", VolumePlan.DebugView.class),
                        settings.choice("sliceAxis", VolumePlan.Axis.class),
                        clamped("slice", 0, 1)));
    }

    /** Fire often reaches where there is no smoke, so a hot grid that density or glow reads widens the volume. */
    private List<GridResource> gridsBehind(Expr presence) {
        Stream<GridResource> hot = Stream.of(GridResource.Role.TEMPERATURE, GridResource.Role.FLAME)
                .map(grid::resource)
                .filter(resource -> Walk.anyPart(
                        presence,
                        part -> part.term() instanceof Term.Lookup lookup
                                && lookup.resource().equals(resource)));
        return Stream.concat(Stream.of(grid.resource(GridResource.Role.MAIN)), hot)
                .toList();
    }

    private int detail() {
        int detail = (int) settings.constant("detail");
        if (detail != 1 && detail != 2 && detail != 4) {
            throw Fault.value("expected 1, 2 or 4, but found " + detail + ".").atInput(node.name(), "detail");
        }
        return detail;
    }

    private static Expr light(Call inputs, String input) {
        return inputs.expr(input).xyz().max(Expr.ZERO);
    }

    private Expr clamped(String input, double least, double most) {
        return settings.expr(input).max(Expr.fixed(least)).min(Expr.fixed(most));
    }
}
