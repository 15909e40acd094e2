package io.embercast.engine.playback;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.meshes.Meshes;
import io.embercast.engine.outputs.ParticleCopies;
import io.embercast.engine.outputs.ParticlePass;
import io.embercast.engine.particles.ParticleKernels;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.picture.BackgroundPass;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Ambient;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Lights;
import io.embercast.engine.view.ShadowMaps;
import io.embercast.engine.view.View;
import io.embercast.engine.volumes.Bakes;
import io.embercast.engine.volumes.Volumes;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.problems.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3f;

/** All that one revision shows, and the order in which it is drawn. */
final class Scenery {
    private final GlContext gl;
    private final Ambient ambient;
    private final Lights lights;
    private final Volumes volumes;
    private final Meshes meshes;
    private final BackgroundPass background;
    private final ParticlePass particles;
    private final boolean drawsParticles;

    Scenery(Plan plan, ParticleKernels kernels, Bakes bakes, ShaderKit kit) {
        gl = kit.gl();
        ambient = new Ambient(plan, kit);
        lights = new Lights(plan.lights(), ambient, kit);
        boolean hasOpaqueParticles = ParticlePass.hasSolids(plan);
        volumes = new Volumes(plan, Meshes.areIn(plan), hasOpaqueParticles, bakes, kit);
        meshes = new Meshes(
                plan, ParticleCopies.allOf(plan, kit), volumes, hasOpaqueParticles || volumes.hasSolids(), kit);
        background = new BackgroundPass(plan.scene().background(), kit);
        particles = new ParticlePass(kernels, volumes.occlusion(), kit);
        drawsParticles =
                plan.systems().stream().anyMatch(system -> !system.outputs().isEmpty());
    }

    /** Draws the moment that the tape is set to, into the canvas's light and solid depth. */
    void draw(View view, Canvas canvas, ParticleWorld world) {
        Frame frame = prepare(view, canvas);
        background.draw(frame);
        gl.endPass("Background");
        if (frame.occlusion().hasShadows()) {
            ShadowMaps.of(canvas)
                    .draw(
                            frame,
                            Stream.concat(meshes.casters(world).stream(), volumes.casters().stream())
                                    .toList());
            gl.endPass("Shadows");
        }
        if (frame.occlusion().hasSolids()) {
            canvas.solidDepth().target().clearDepth(1);
        }
        meshes.drawSolids(frame, world);
        volumes.drawSolids(frame);
        particles.drawSolids(frame, world);
        gl.endPass("Opaque meshes, surfaces and particles");
        volumes.drawFog(frame, drawsParticles || meshes.hasTransparent(canvas));
        gl.endPass("Fog");
        meshes.drawTransparent(frame, world, false);
        particles.drawTransparent(frame, world);
        meshes.drawTransparent(frame, world, true);
        gl.endPass("Transparent particles and meshes");
    }

    /** Only the solid depth is right afterwards. */
    void drawDepth(View view, Canvas canvas, ParticleWorld world) {
        canvas.solidDepth().target().clearDepth(1);
        Frame frame = prepare(view, canvas);
        meshes.drawDepth(frame, world);
        volumes.drawSolids(frame);
        particles.drawSolids(frame, world);
    }

    private Frame prepare(View view, Canvas canvas) {
        ambient.prepare();
        volumes.fillDensities(canvas);
        return new Frame(view, canvas, lights, volumes.occlusion());
    }

    /** The corners of the volumes and meshes that are shown, in the world. */
    Stream<Vector3f> corners() {
        return Stream.concat(volumes.corners().stream(), meshes.corners().stream());
    }

    /** The same for one of them, shown or not. */
    List<Vector3f> cornersOf(String node) {
        return Stream.concat(volumes.cornersOf(node).stream(), meshes.cornersOf(node).stream())
                .toList();
    }

    Stream<Problem> notices() {
        return volumes.notices();
    }
}
