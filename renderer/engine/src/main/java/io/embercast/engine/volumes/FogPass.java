package io.embercast.engine.volumes;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.grids.BrickBudget;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Draft;
import io.embercast.engine.view.DrawTally;
import io.embercast.engine.view.FogSlices;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Lights;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.ScreenBox;
import io.embercast.engine.view.ShadowMaps;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.VolumePlan;
import io.embercast.graph.problems.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lights all fogs and draws them in one march, so that they shade one another and mix where they overlap. */
final class FogPass {
    private final List<Fog> fogs;
    private final Program shadow;
    private final Program openness;
    private final Program survey;
    private final Tape.Slot exposure;
    private final Program march;
    private final @Nullable Program slice;

    /** @param fogsOthers whether anything transparent has to know what fog lies in front of it */
    FogPass(List<Fog> fogs, Expr exposure, boolean hasSolids, boolean fogsOthers, ShaderKit kit) {
        this.fogs = fogs;
        this.exposure = kit.tape().add(exposure);
        boolean showsSteps =
                fogs.stream().anyMatch(fog -> fog.volume().plan().debug().view() == VolumePlan.DebugView.STEPS);
        shadow = kit.program(template("shadow.comp.glsl"));
        openness = kit.program(template("openness.comp.glsl"));
        survey = kit.program(template("survey.comp.glsl"));
        march = kit.program(
                ScreenBox.vertexShader(),
                new Occlusion(hasSolids, 0, false)
                        .fill(template("march.frag.glsl"))
                        .fill("showsSteps", showsSteps));
        slice = fogsOthers ? kit.program(template("fog-slices.comp.glsl")) : null;
    }

    private ShaderTemplate template(String file) {
        return ShaderTemplate.beside(FogPass.class, file).fill("fogs", fogs.size());
    }

    /** @param needsSlices whether anything transparent follows in this picture */
    void draw(Frame frame, boolean needsSlices) {
        light(frame);
        List<ScreenBox> boxes = fogs.stream()
                .filter(fog -> !fog.isEmpty()
                        && frame.canvas().shows(fog.volume().plan().node()))
                .flatMap(fog -> ScreenBox.around(fog.corners(), frame.view()).stream())
                .toList();
        if (slice != null && needsSlices) {
            FogSlices.of(frame.canvas()).fill(bindFogs(slice.use(), Bake.Part.RADIANCE), frame.view(), boxes);
        }
        boxes.stream().reduce(ScreenBox::union).ifPresent(box -> {
            Survey surveyed = Survey.of(frame.canvas());
            surveyed.take(
                    box,
                    voxelPixels(frame.view(), box),
                    () -> bindFogs(frame.bind(survey.use()), Bake.Part.RADIANCE).set("exposure", exposure.get()));
            frame.canvas().light().target().bind(Blending.THROUGH);
            Program program = surveyed.bind(bindFogs(frame.bind(march.use()), Bake.Part.RADIANCE));
            DrawTally.submit(frame.view(), () -> box.draw(program));
        });
    }

    /** A step under one voxel asks for the exact picture, and gets no survey. */
    private float voxelPixels(View view, ScreenBox box) {
        double metres = fogs.stream()
                .filter(fog -> !fog.isEmpty())
                .mapToDouble(fog -> fog.stepVoxels() < 1 ? 0 : fog.narrowestVoxelMetres())
                .min()
                .orElse(0);
        return (float) metres * view.pixelsPerMetre(box.farDepth());
    }

    void setDraft(Draft draft) {
        fogs.forEach(fog -> fog.setDraft(draft));
    }

    /** Works out the densities, and returns a stamp of them. */
    List<Object> fillDensities() {
        return fogs.stream().map(Fog::fillDensity).toList();
    }

    private void light(Frame frame) {
        List<Object> media = fillDensities();
        Lights lights = frame.lights();
        for (Fog fog : fogs) {
            Object shadowed = fog.bake()
                    .fill(
                            Bake.Part.SHADOW,
                            lights.direct().size(),
                            List.of(media, lights.placeStamp()),
                            () -> fog.bindPlace(bindFogs(frame.bind(shadow.use()), Bake.Part.DENSITY)));
            Object opened = fog.bake()
                    .fill(
                            Bake.Part.OPENNESS,
                            fog.needsOpenness(frame) ? 1 : 0,
                            media,
                            () -> fog.bindPlace(bindFogs(openness.use(), Bake.Part.DENSITY))
                                    .set("stepVoxels", fog.bake().opennessStepVoxels()));
            fog.fillRadiance(
                    frame,
                    List.of(shadowed, opened, ShadowMaps.of(frame.canvas()).stamp()));
        }
    }

    private Program bindFogs(Program program, Bake.Part atlas) {
        return Fog.bindForRays(fogs, program, atlas);
    }

    Stream<Problem> notices() {
        return fogs.stream()
                .filter(fog -> fog.coarsening() > 1)
                .map(fog -> Problem.atNode(
                        "downsampled", fog.volume().plan().node(), "it " + BrickBudget.notice(fog.coarsening())));
    }
}
