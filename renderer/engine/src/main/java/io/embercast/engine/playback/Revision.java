package io.embercast.engine.playback;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.captures.Captures;
import io.embercast.engine.captures.Viewpoint;
import io.embercast.engine.particles.ParticleKernels;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.picture.BloomPass;
import io.embercast.engine.picture.ResolvePass;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Bounds;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.View;
import io.embercast.engine.volumes.Bakes;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Term;
import io.embercast.graph.memory.Memory;
import io.embercast.graph.plan.Fingerprint;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.ScenePlan;
import io.embercast.graph.plan.Sensed;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.SystemPlan;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything that is compiled from one plan. It holds no state, so an edit replaces it whole. */
final class Revision implements AutoCloseable {
    private static final Term.Signal RAY = Sensed.CAMERA_EYE.channel().now(0);

    private final Plan plan;
    private final ShaderKit kit;
    private final long fingerprint;
    private final ParticleKernels kernels;
    private final @Nullable BloomPass bloom;
    private final ResolvePass resolve;
    private final Viewpoint viewpoint;
    private final Scenery scenery;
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
        scenery = new Scenery(plan, kernels, bakes, kit);
        bloom = scene.post().isEmpty() ? null : new BloomPass(scene.post(), scene.exposure(), kit);
        resolve = new ResolvePass(scene, kit);
        viewpoint = new Viewpoint(plan.camera(), kit.tape());
    }

    /** Draws the moment that the tape is set to, into the canvas's light and glow. */
    void draw(View view, Canvas canvas, ParticleWorld world) {
        drawScenery(view, canvas, world);
        if (bloom != null) {
            bloom.draw(canvas);
            kit.gl().endPass("Bloom");
        }
    }

    /** The same without the post effects. */
    void drawScenery(View view, Canvas canvas, ParticleWorld world) {
        captures.drawForFrame(new Moment(world));
        scenery.draw(view, canvas, world);
    }

    /** What captures see. */
    private final class Moment implements Captures.Scene {
        private final ParticleWorld world;

        Moment(ParticleWorld world) {
            this.world = world;
        }

        @Override
        public void draw(View view, Canvas canvas) {
            scenery.draw(view, canvas, world);
        }

        @Override
        public void drawDepth(View view, Canvas canvas) {
            scenery.drawDepth(view, canvas, world);
        }

        @Override
        public Camera framedOnSolids(float aspect) {
            Bounds bounds = new Bounds();
            scenery.corners().forEach(bounds::include);
            return bounds.framedFor(aspect);
        }
    }

    /** Runs the tape for a moment at or after the end of a step. */
    void setMoment(long step, double seconds, ParticleWorld world) {
        setMoment(kit.tape(), step, seconds, world);
    }

    void setMoment(Tape tape, long step, double seconds, ParticleWorld world) {
        Memory memory = world.memory();
        if (memory.hasNewCells()) {
            setSignals(memory.tape(), step, secondsOf(step), world);
            memory.startNewCells();
        }
        setSignals(tape, step, seconds, world);
        memory.showOn(tape);
        tape.run();
        kit.resources().forEach(resource -> resource.setTime(seconds));
    }

    private void setSignals(Tape tape, long step, double seconds, ParticleWorld world) {
        Signals.setClock(tape, step, seconds, plan.scene().stepsPerSecond());
        world.senses().showOn(tape, step, plan.scene().stepsPerSecond());
        for (SystemPlan system : plan.systems()) {
            Term.Signal count = Signals.count(system.node());
            if (tape.reads(count)) {
                tape.set(count, world.population(system.node()).census().alive());
            }
        }
    }

    /** Takes a world through its next step. */
    void step(ParticleWorld world) {
        long step = world.step() + 1;
        setSignals(world.memory().tape(), step, secondsOf(step), world);
        world.memory().step(step);
        if (!plan.systems().isEmpty()) {
            setMoment(step, secondsOf(step), world);
            captures.drawForStep(new Moment(world));
        }
        world.advance();
    }

    /** Whether anything reads the ray of a touch. */
    boolean readsRays(ParticleWorld world) {
        return kit.tape().reads(RAY) || world.memory().tape().reads(RAY);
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

    Scenery scenery() {
        return scenery;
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
