package io.embercast.engine.playback;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.assets.GpuResource;
import io.embercast.engine.assets.SoundFiles;
import io.embercast.engine.captures.Captures;
import io.embercast.engine.captures.Viewpoint;
import io.embercast.engine.particles.ParticleKernels;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.picture.PostStack;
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
import io.embercast.graph.plan.Picture;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.ScenePlan;
import io.embercast.graph.plan.Sensed;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that is compiled from one plan. It holds no state, so an edit replaces it whole, or turns its knobs. */
final class Revision implements AutoCloseable {
    private static final Term.Signal RAY = Sensed.CAMERA_EYE.channel().now(0);

    private final Plan plan;
    private final ShaderKit kit;

    private final ParticleKernels kernels;
    private final PostStack post;
    private final Map<List<Integer>, Canvas> feedbackCanvases = new HashMap<>();
    private final ResolvePass resolve;
    private final Viewpoint viewpoint;
    private final Scenery scenery;
    private final Captures captures;
    private final List<Term.Signal> counts;
    private final LongSupplier simulationPrint;
    private long fingerprint;
    private @Nullable Probes probes;

    Revision(Plan plan, ShaderKit kit, AssetFiles files, Bakes bakes) {
        this.plan = plan;
        this.kit = kit;

        ScenePlan scene = plan.scene();
        counts = plan.systems().stream()
                .map(system -> Signals.count(system.node()))
                .toList();
        captures = new Captures(plan, kit);
        scene.codes().forEach(kit.codes()::check);
        kernels = new ParticleKernels(plan, kit);
        for (SystemPlan system : plan.systems()) {
            if (kit.codes().isSpoiled(system.node())) {
                system.outputs().forEach(output -> kit.codes().spoil(output.node()));
                system.models().forEach(look -> kit.codes().spoil(look.node()));
            }
        }
        captures.feedSimulation();
        simulationPrint = Fingerprint.followingKnobs(plan, files::versionOf);
        fingerprint = feelsItsPicture() ? Fingerprint.ofAll(plan, files::versionOf) : simulationPrint.getAsLong();
        scenery = new Scenery(plan, kernels, bakes, kit);
        post = new PostStack(plan, kit);
        resolve = new ResolvePass(scene, post, kit);
        viewpoint = new Viewpoint(plan.camera(), kit.tape());
    }

    /** Draws the moment that the tape is set to, and the pictures that the post effects store. */
    void draw(View view, Canvas canvas, ParticleWorld world) {
        post.prepare(canvas);
        drawScenery(view, canvas, world);
        post.draw(view, canvas, new Moment(world), world.lastFrames());
    }

    /** Whether the look of the scene is part of the simulation. */
    boolean feelsItsPicture() {
        return captures.feedsBack() || keepsFrames();
    }

    /** Takes in the plan's knobs after a turn, and returns whether the simulation is now another. */
    boolean readKnobs() {
        kit.tape().readKnobs();
        long before = fingerprint;
        fingerprint = simulationPrint.getAsLong();
        return fingerprint != before;
    }

    boolean isAnimated() {
        return !plan.systems().isEmpty()
                || kit.tape().changes()
                || kit.resources().stream().anyMatch(GpuResource::isAnimated);
    }

    boolean keepsFrames() {
        return !plan.scene().post().kept().isEmpty();
    }

    /** Draws the end of the world's step, where post effects read it in the next. */
    void keepFrames(ParticleWorld world, Supplier<Bounds> framing) {
        if (!keepsFrames() || world.step() < 0) {
            return;
        }
        Bounds framed = plan.camera() == null ? framing.get() : new Bounds();
        setMoment(world.step(), secondsOf(world.step()), world);
        kit.gl().asOnePass("Last frames", () -> {
            for (Picture.LastFrame frame : plan.scene().post().kept().keySet()) {
                feedbackCanvases.computeIfAbsent(
                        List.of(frame.width(), frame.height()), size -> new Canvas(size.get(0), size.get(1)));
            }
            for (Canvas canvas : feedbackCanvases.values()) {
                Camera camera = camera().orElseGet(() -> framed.framedFor((float) canvas.width() / canvas.height()));
                draw(new View(camera, canvas.width(), canvas.height()), canvas, world);
            }
            post.keep(
                    frame -> requireNonNull(feedbackCanvases.get(List.of(frame.width(), frame.height()))),
                    world.lastFrames());
        });
    }

    /** The same without the post effects. */
    void drawScenery(View view, Canvas canvas, ParticleWorld world) {
        captures.drawForFrame(new Moment(world), canvas.draft());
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
        for (int i = 0; i < counts.size(); i++) {
            if (tape.reads(counts.get(i))) {
                tape.set(
                        counts.get(i),
                        world.population(plan.systems().get(i).node()).census().alive());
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

    Probes probes() {
        probes = probes == null ? new Probes(this, plan.probes()) : probes;
        return probes;
    }

    List<Problem> problems(AssetFiles files) {
        return Stream.of(kit.problems().stream(), scenery.notices(), SoundFiles.check(plan.audio(), files).stream())
                .flatMap(Function.identity())
                .toList();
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
        feedbackCanvases.values().forEach(Canvas::close);
        kit.close();
    }
}
