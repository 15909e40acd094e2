package io.embercast.engine.playback;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.picture.ResolvePass;
import io.embercast.engine.recipes.Workshop;
import io.embercast.engine.state.Snapshot;
import io.embercast.engine.view.Bounds;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.View;
import io.embercast.graph.compile.Tuning;
import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.input.Step;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import io.embercast.vdb.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;

/**
 * Plays one effect. The live view, a seek, a still and a movie all go through it, so they give the same pictures. Use it
 * on the thread of its context.
 */
public final class Playback implements AutoCloseable {
    /** No clock runs past a day, where 32-bit time is already coarser than half a step. */
    public static final double MAX_SECONDS = 86_400;

    private final Timeline timeline;
    private final Framing framing = new Framing(this::dryRun);
    private Stage stage;
    private Revision revision;
    private AssetFiles assets;
    private double seconds;

    private Plan documentPlan;
    private final ScriptCursor script = new ScriptCursor();

    private Runnable beforeChange = () -> {};
    private Runnable stillWorking = () -> {};

    /**
     * Compiles a plan's shaders and loads its assets.
     *
     * @param checkpointBudgetBytes 0 when there will be no seeking back
     * @throws EffectException when the plan is more than this GPU can run
     */
    public Playback(GlContext gl, Plan plan, AssetFiles files, long checkpointBudgetBytes) {
        this(gl, plan, files, checkpointBudgetBytes, (stage, share) -> {});
    }

    /** The same, with someone to tell how far the volume tools have got. */
    public Playback(GlContext gl, Plan plan, AssetFiles files, long checkpointBudgetBytes, Work.Progress tools) {
        this(new Stage(gl), plan, files, checkpointBudgetBytes, tools);
    }

    Playback(Stage stage, Plan plan, AssetFiles files, long checkpointBudgetBytes, Work.Progress tools) {
        this.stage = stage;
        stage.whileWaiting((step, share) -> {
            stillWorking.run();
            tools.show(step, share);
        });
        assets = files;
        try {
            revision = stage.compile(plan, files);
        } catch (RuntimeException refused) {
            stage.unload();
            throw refused;
        }
        stage.retain(revision);
        documentPlan = plan;
        timeline = new Timeline(revision, checkpointBudgetBytes, this::enter, framing::bounds);
    }

    /** Has this called often during any long work. */
    public void whileWorking(Runnable signOfLife) {
        stillWorking = signOfLife;
    }

    /** Carries on from the present state under an edited plan. If that is refused, the last plan stays. */
    public void edit(Plan plan, AssetFiles files) {
        replace(plan, files, timeline::adopt);
        noteEdit(plan);
    }

    /**
     * Does what {@link #edit} would, without compiling, if the edit only turns knobs. Returns whether it did.
     *
     * @param before what the present plan stands for
     */
    public boolean tune(Effect before, Effect after) {
        if (script.overridesParameters()
                || revision.feelsItsPicture()
                || !Tuning.turn(documentPlan.knobs(), before, after)) {
            return false;
        }
        beforeChange.run();
        if (revision.readKnobs()) {
            timeline.noteOtherSimulation();
        }
        noteEdit(documentPlan);
        return true;
    }

    private void noteEdit(Plan plan) {
        framing.noteEdit(documentPlan, plan);
        documentPlan = plan;
        script.noteEdit();
        if (plan.camera() == null && revision.readsRays(timeline.world())) {
            timeline.forgetFrom(0);
        }
    }

    private void replace(Plan plan, AssetFiles files, Consumer<Revision> adopt) {
        try {
            Revision next = stage.compile(plan, files);
            beforeChange.run();
            revision.close();
            carryOnWith(next, files, adopt);
        } finally {
            stage.retain(revision);
        }
    }

    private void carryOnWith(Revision next, AssetFiles files, Consumer<Revision> adopt) {
        revision = next;
        assets = files;

        adopt.accept(next);
    }

    /** An edit to a rehearsed plan, whose playback ends here. Returns the stage that this one leaves for the other's. */
    Stage takeOver(Playback rehearsed) {
        Stage left = stage;
        beforeChange.run();
        revision.close();
        stage = rehearsed.stage;
        left.giveWayTo(stage);
        rehearsed.timeline.close();
        carryOnWith(rehearsed.revision, rehearsed.assets, timeline::adopt);
        noteEdit(revision.plan());
        if (!script.setsParameters()) {
            framing.learnFrom(rehearsed.framing);
        }
        return left;
    }

    /** Has this called before the revision is replaced, by an edit or by a script. */
    public void beforeChange(Runnable work) {
        beforeChange = work;
    }

    /** Takes its input from a script. The present state stays until the next seek. */
    public void follow(Script other) {
        if (script.setsParameters() || other.setsParameters()) {
            framing.noteEdit(documentPlan, documentPlan);
        }
        script.follow(other);
        timeline.world().senses().follow(other.input());
        timeline.forgetFrom(Long.MIN_VALUE);
    }

    /** Says that the script's log has changed from a time on. */
    public void inputChangedAt(double atSeconds) {
        timeline.forgetFrom(Step.numberAt(atSeconds, plan().scene().stepsPerSecond()));
    }

    /** The end of the step that the clock is in. */
    public double stepSeconds() {
        return revision.secondsOf(revision.stepAt(seconds));
    }

    /** When input that comes now is to act. */
    public double nextStepSeconds() {
        return revision.secondsOf(revision.stepAt(seconds) + 1);
    }

    /** Gives the parameters the values that the script has for a step. */
    private void enter(long step) {
        script.enter(
                step, documentPlan, plan().scene().stepsPerSecond(), next -> replace(next, assets, timeline::carryOn));
    }

    /** Sets the clock, so that running on from here gives just what a run from the start would. */
    public void seek(double toSeconds) {
        seconds = onClock(toSeconds);
        timeline.goBack(revision.stepAt(seconds));
        framing.noteSeek();
    }

    /** Moves the clock on. At the end of a loop that is a seek. */
    public void playTo(double toSeconds) {
        if (revision.stepAt(onClock(toSeconds)) < timeline.world().step()) {
            seek(toSeconds);
        }
        seconds = onClock(toSeconds);
    }

    /** Simulates towards the clock's time until it is there, which it returns, or until it is told to stop. */
    public boolean catchUp(BooleanSupplier keepGoing) {
        return catchUp(keepGoing, false);
    }

    /** The same, and with {@code asksAtEachStep} also where there is nothing to simulate. */
    public boolean catchUp(BooleanSupplier keepGoing, boolean asksAtEachStep) {
        framing.aimTouches(revision, timeline.world());
        return timeline.runTo(revision.stepAt(seconds), asksAtEachStep, () -> {
            stillWorking.run();
            return keepGoing.getAsBoolean();
        });
    }

    /** Seeks, and simulates all the way. */
    public void showExactly(double atSeconds) {
        seek(atSeconds);
        catchUp(() -> true);
    }

    /** Puts the clock back to where the simulation has got to. */
    public void holdClock() {
        seconds = Math.max(0, Math.min(seconds, simulatedSeconds()));
    }

    /** What the clock shows so long after the start, in a scene that ends or loops. */
    public double onClock(double wanted) {
        return plan().scene().onClock(wanted > 0 ? Math.min(wanted, MAX_SECONDS) : 0);
    }

    public double seconds() {
        return seconds;
    }

    public double simulatedSeconds() {
        return revision.secondsOf(timeline.world().step());
    }

    /** Whether the effect draws particles, and none is alive. */
    public boolean awaitsParticles() {
        return plan().systems().stream().anyMatch(SystemPlan::isDrawn)
                && timeline.world().isEmpty();
    }

    /** Whether time alone can change the picture. */
    public boolean isAnimated() {
        return revision.isAnimated();
    }

    /**
     * Draws the clock's time. Take the result with {@link #resolve()}.
     *
     * @param camera null for the effect's own
     */
    public View draw(Canvas canvas, @Nullable Camera camera) {
        Camera used = startFrame((float) canvas.width() / canvas.height(), camera);
        View view = new View(used, canvas.width(), canvas.height());
        revision.draw(view, canvas, timeline.world());
        stage.gl().check();
        return view;
    }

    /** What the frame at the clock's time costs on a screen of this size. */
    public Cost cost(int width, int height, @Nullable Camera camera) {
        try (CostMeter meter = new CostMeter(width, height)) {
            return cost(meter, camera);
        }
    }

    /** The same, on a new meter, which then has the heat map. */
    public Cost cost(CostMeter meter, @Nullable Camera camera) {
        Cost cost = meter.measure(revision, startFrame(meter.aspect(), camera), timeline.world());
        stage.gl().check();
        return cost;
    }

    /** Sets the moment, and gives the camera to see it with. */
    private Camera startFrame(float aspect, @Nullable Camera camera) {
        Bounds framed = camera == null && revision.plan().camera() == null ? framing.bounds() : new Bounds();
        present();
        return camera != null ? camera : revision.camera().orElseGet(() -> framed.framedFor(aspect));
    }

    /** Under the parameters that a take starts with, so that it is the same whenever it is asked for. */
    private Bounds dryRun() {
        Optional<Plan> firstPlan = script.firstPlan();
        if (firstPlan.isEmpty()) {
            return DryRun.boundsOf(revision, stillWorking);
        }
        try (Revision first = stage.compile(firstPlan.get(), assets)) {
            return DryRun.boundsOf(first, stillWorking);
        }
    }

    /** The revision, set to the clock's time. */
    Revision present() {
        framing.aimTouches(revision, timeline.world());
        revision.setMoment(timeline.world().step(), seconds, timeline.world());
        return revision;
    }

    /** Runs a tape of the caller's at the clock's time. */
    public void run(Tape tape) {
        revision.setMoment(tape, timeline.world().step(), seconds, timeline.world());
    }

    public Plan plan() {
        return revision.plan();
    }

    /** Where its volume tools run. An edit inside {@link Workshop#attempt} does not wait long for them. */
    public Workshop workshop() {
        return stage.workshop();
    }

    Framing framing() {
        return framing;
    }

    Plan documentPlan() {
        return documentPlan;
    }

    Stage stage() {
        return stage;
    }

    ParticleWorld world() {
        return timeline.world();
    }

    public AssetFiles assets() {
        return assets;
    }

    public ResolvePass resolve() {
        return revision.resolve();
    }

    /** The values of the plan's probes at the clock's time, with up to {@code limit} particles for a system. */
    public ArrayNode probe(int limit) {
        return probe(limit, seconds);
    }

    /** The same at the end of the last step, and without particles. */
    public ArrayNode probeLastStep() {
        return probe(0, simulatedSeconds());
    }

    private ArrayNode probe(int limit, double atSeconds) {
        // They add to the tape, so they come before it is run.
        Probes probes = revision.probes();

        framing.aimTouches(revision, timeline.world());
        revision.setMoment(timeline.world().step(), atSeconds, timeline.world());
        ArrayNode values = probes.read(timeline.world(), limit);
        stage.gl().check();
        return values;
    }

    /** A look inside the present revision, which was compiled from this effect. Close it before the next edit. */
    public Lens lens(Effect effect) {
        return new Lens(effect, revision, timeline.world(), this::seconds);
    }

    /** Faults that do not stop the effect, such as a missing asset or a full system. */
    public List<Problem> problems() {
        return Stream.of(
                        revision.problems(assets),
                        script.problems(),
                        timeline.world().problems())
                .flatMap(List::stream)
                .toList();
    }

    /** The simulation's state, for another playback to resume from. The caller closes it. */
    public Snapshot save() {
        return timeline.save();
    }

    /**
     * Takes over a saved state, if it lies before the clock's time or just after it.
     *
     * @param allowsEdits whether a state from another revision of the simulation will do
     */
    public void resume(Snapshot saved, boolean allowsEdits) {
        double savedSeconds = revision.secondsOf(saved.step());
        if (savedSeconds <= seconds + (allowsEdits ? 1 : 1e-5) && (allowsEdits || timeline.isOfThisSimulation(saved))) {
            timeline.restore(saved);
            seconds = Math.max(seconds, savedSeconds);
        }
    }

    @Override
    public void close() {
        timeline.close();
        revision.close();
        stage.close();
    }
}
