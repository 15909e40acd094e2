package io.embercast.engine.playback;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.outputs.ParticlePass;
import io.embercast.engine.particles.ParticleKernels;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.picture.BackgroundPass;
import io.embercast.engine.picture.BloomPass;
import io.embercast.engine.picture.ResolvePass;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Ambient;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Lights;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.View;
import io.embercast.engine.volumes.Bakes;
import io.embercast.engine.volumes.Volumes;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Term;
import io.embercast.graph.plan.CameraPlan;
import io.embercast.graph.plan.Fingerprint;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.ScenePlan;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.SystemPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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
    private final ParticlePass particles;
    private final @Nullable BloomPass bloom;
    private final ResolvePass resolve;
    private final @Nullable Supplier<Camera> camera;

    Revision(Plan plan, ShaderKit kit, AssetFiles files, Bakes bakes) {
        this.plan = plan;
        this.kit = kit;
        fingerprint = Fingerprint.ofSimulation(plan, files::versionOf);
        ScenePlan scene = plan.scene();
        kernels = new ParticleKernels(plan, kit);
        volumes = new Volumes(plan, ParticlePass.hasSolids(plan), bakes, kit);
        occlusion = volumes.occlusion();
        lights = new Lights(plan.lights(), new Ambient(plan.lights(), kit.tape()), kit.tape());
        background = new BackgroundPass(scene.background(), kit);
        particles = new ParticlePass(kernels, occlusion, kit);
        bloom = scene.post().isEmpty() ? null : new BloomPass(scene.post(), scene.exposure(), kit);
        resolve = new ResolvePass(scene, kit);
        camera = plan.camera() == null ? null : cameraOn(plan.camera(), kit.tape());
    }

    private static Supplier<Camera> cameraOn(CameraPlan plan, Tape tape) {
        List<Tape.Slot> vectors = Stream.of(plan.position(), plan.lookAt(), plan.up())
                .map(tape::add)
                .toList();
        IntFunction<Vector3f> vector = i -> new Vector3f(vectors.get(i).toArray());
        Tape.Slot fieldOfView = tape.add(plan.fieldOfViewDegrees());
        Tape.Slot height = tape.add(plan.orthographicHeight());
        return () -> new Camera(vector.apply(0), vector.apply(1), vector.apply(2), fieldOfView.get(), height.get());
    }

    /** Draws the moment that the tape is set to, into the canvas's light and glow. */
    void draw(View view, Canvas canvas, ParticleWorld world) {
        Frame frame = new Frame(view, canvas, lights, occlusion);
        background.draw(frame);
        kit.gl().endPass("Background");
        if (occlusion.hasSolids()) {
            canvas.solidDepth().target().clearDepth();
        }
        volumes.drawSolids(frame);
        particles.drawSolids(frame, world);
        kit.gl().endPass("Surfaces and opaque particles");
        volumes.drawFog(frame);
        kit.gl().endPass("Fog");
        particles.drawTransparent(frame, world);
        kit.gl().endPass("Transparent particles");
        if (bloom != null) {
            bloom.draw(canvas);
            kit.gl().endPass("Bloom");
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
        return Optional.ofNullable(camera).map(Supplier::get);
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
