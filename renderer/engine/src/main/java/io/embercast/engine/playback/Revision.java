package io.embercast.engine.playback;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.captures.Captures;
import io.embercast.engine.captures.Viewpoint;
import io.embercast.engine.meshes.Meshes;
import io.embercast.engine.outputs.ParticleCopies;
import io.embercast.engine.outputs.ParticlePass;
import io.embercast.engine.particles.ParticleKernels;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.picture.BackgroundPass;
import io.embercast.engine.picture.BloomPass;
import io.embercast.engine.picture.ResolvePass;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Ambient;
import io.embercast.engine.view.Bounds;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Lights;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.ShadowMaps;
import io.embercast.engine.view.View;
import io.embercast.engine.volumes.Bakes;
import io.embercast.engine.volumes.Volumes;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Term;
import io.embercast.graph.plan.Fingerprint;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.ScenePlan;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.SystemPlan;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** Everything that is compiled from one plan. It holds no state, so an edit replaces it whole. */
final class Revision implements AutoCloseable {
    private final Plan plan;
    private final ShaderKit kit;
    private final long fingerprint;
    private final ParticleKernels kernels;
    private final Occlusion occlusion;
    private final Lights lights;
    private final BackgroundPass background;
    private final Volumes volumes;
    private final @Nullable Meshes meshes;
    private final ParticlePass particles;
    private final @Nullable BloomPass bloom;
    private final ResolvePass resolve;
    private final Viewpoint viewpoint;
    private final Ambient ambient;
    private final Captures captures;

    Revision(Plan plan, ShaderKit kit, AssetFiles files, Bakes bakes) {
        this.plan = plan;
        this.kit = kit;

        ScenePlan scene = plan.scene();
        captures = new Captures(plan, kit);
        kernels = new ParticleKernels(plan, kit);
        captures.feedSimulation();
        fingerprint = captures.feedsBack()
                ? Fingerprint.ofAll(plan, files::versionOf)
                : Fingerprint.ofSimulation(plan, files::versionOf);
        ambient = new Ambient(plan, kit);
        lights = new Lights(plan.lights(), ambient, kit);
        volumes = new Volumes(plan, Meshes.areIn(plan), ParticlePass.hasSolids(plan), bakes, kit);
        meshes = Meshes.areIn(plan)
                ? new Meshes(
                        plan,
                        ParticleCopies.allOf(plan, kit),
                        volumes,
                        volumes.hasSolids() || ParticlePass.hasSolids(plan),
                        !plan.systems().isEmpty()
                                || !plan.volumes().isEmpty()
                                || !plan.scene().captures().isEmpty(),
                        kit)
                : null;
        occlusion = volumes.occlusion();

        background = new BackgroundPass(scene.background(), kit);
        particles = new ParticlePass(kernels, occlusion, kit);
        bloom = scene.post().isEmpty() ? null : new BloomPass(scene.post(), scene.exposure(), kit);
        resolve = new ResolvePass(scene, kit);
        viewpoint = new Viewpoint(plan.camera(), kit.tape());
    }

    /** Draws the moment that the tape is set to, into the canvas's light and glow. */
    void draw(View view, Canvas canvas, ParticleWorld world) {
        captures.drawForFrame(new Moment(world));
        drawLight(view, canvas, world);
        if (bloom != null) {
            bloom.draw(canvas);
            kit.gl().endPass("Bloom");
        }
    }

    private void drawLight(View view, Canvas canvas, ParticleWorld world) {
        ambient.prepare();
        Frame frame = new Frame(view, canvas, lights, occlusion);
        background.draw(frame);
        kit.gl().endPass("Background");
        if (occlusion.hasSolids()) {
            canvas.solidDepth().target().clearDepth(1);
        }
        volumes.fillDensities();
        if (meshes != null) {
            ShadowMaps.of(canvas)
                    .draw(
                            frame,
                            Stream.concat(meshes.casters(world).stream(), volumes.casters().stream())
                                    .toList());
            kit.gl().endPass("Shadows");
            meshes.drawSolids(frame, world);
            kit.gl().endPass("Opaque meshes");
        }
        volumes.drawSolids(frame);
        particles.drawSolids(frame, world);
        kit.gl().endPass("Surfaces and opaque particles");
        volumes.drawFog(
                frame,
                (meshes != null && meshes.hasTransparent(canvas))
                        || plan.systems().stream().anyMatch(it -> !it.outputs().isEmpty()));
        kit.gl().endPass("Fog");
        if (meshes != null) {
            meshes.drawTransparent(frame, world, false);
        }
        particles.drawTransparent(frame, world);
        if (meshes != null) {
            meshes.drawTransparent(frame, world, true);
        }
        kit.gl().endPass("Transparent particles and meshes");
    }

    /** What captures see. */
    private final class Moment implements Captures.Scene {
        private final ParticleWorld world;

        Moment(ParticleWorld world) {
            this.world = world;
        }

        @Override
        public void draw(View view, Canvas canvas) {
            drawLight(view, canvas, world);
        }

        @Override
        public void drawDepth(View view, Canvas canvas) {
            ambient.prepare();
            Frame frame = new Frame(view, canvas, lights, occlusion);
            canvas.solidDepth().target().clearDepth(1);
            volumes.fillDensities();
            if (meshes != null) {
                meshes.drawDepth(frame, world);
            }
            volumes.drawSolids(frame);
            particles.drawSolids(frame, world);
        }

        @Override
        public Camera framedOnSolids(float aspect) {
            Bounds bounds = new Bounds();
            corners().forEach(bounds::include);
            return bounds.framedFor(aspect);
        }
    }

    /** Runs the tape for a moment at or after the end of a step. */
    void setMoment(long step, double seconds, ParticleWorld world) {
        setMoment(kit.tape(), step, seconds, world);
    }

    void setMoment(Tape tape, long step, double seconds, ParticleWorld world) {
        tape.set(Signals.STEP, (float) step);
        tape.set(Signals.TIME, (float) seconds);
        tape.set(Signals.SINCE_STEP, (float) Math.max(0, seconds - secondsOf(step)));
        for (SystemPlan system : plan.systems()) {
            Term.Signal count = Signals.count(system.node());
            if (tape.reads(count)) {
                tape.set(count, world.population(system.node()).census().alive());
            }
        }
        tape.run();
        kit.resources().forEach(resource -> resource.setTime(seconds));
    }

    /** Takes a world through its next step. */
    void step(ParticleWorld world) {
        setMoment(world.step() + 1, secondsOf(world.step() + 1), world);
        captures.drawForStep(new Moment(world));
        world.advance();
    }

    double secondsOf(long step) {
        return (double) step / plan.scene().stepsPerSecond();
    }

    /** The last step that has ended by a time, where one that a rounded time just misses counts as ended. */
    long stepAt(double seconds) {
        return (long) Math.floor(seconds * plan.scene().stepsPerSecond() + 1e-4);
    }

    Optional<Camera> camera() {
        return viewpoint.camera();
    }

    Plan plan() {
        return plan;
    }

    ShaderKit kit() {
        return kit;
    }

    long fingerprint() {
        return fingerprint;
    }

    /** The corners of the volumes and meshes that are shown, in the world. */
    Stream<Vector3f> corners() {
        return Stream.concat(volumes.corners().stream(), meshes == null ? Stream.empty() : meshes.corners().stream());
    }

    Volumes volumes() {
        return volumes;
    }

    ParticleKernels kernels() {
        return kernels;
    }

    ResolvePass resolve() {
        return resolve;
    }

    @Override
    public void close() {
        kit.close();
    }
}
