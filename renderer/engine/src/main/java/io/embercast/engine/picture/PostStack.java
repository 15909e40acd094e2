package io.embercast.engine.picture;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.captures.Captures;
import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.state.LastFrames;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Picture;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.PostPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.joml.Vector4f;
import org.jspecify.annotations.Nullable;

/** Draws the pictures that the post effects store. What is left after those, {@link ResolvePass} works out. */
public final class PostStack {
    /** As in {@code occlusion.glsl}. */
    private static final float FARTHEST = 0x1p30f;

    private interface Pass {
        Sheets.Shown draw(Sheets sheets, int index, Captures.Scene scene);
    }

    private record Step(PostPlan.Pass plan, String label, Tape.Slot isNeeded, Pass pass) {}

    private final PostPlan plan;
    private final ShaderKit kit;
    private final Tape.Slot exposure;
    private final List<Step> steps = new ArrayList<>();
    private final Supplier<Sheets> current = this::sheets;
    private final @Nullable Program keep;
    private @Nullable Sheets sheets;

    public PostStack(Plan whole, ShaderKit kit) {
        plan = whole.scene().post();
        this.kit = kit;
        exposure = kit.tape().add(whole.scene().exposure());
        kit.supplyFrom(resource ->
                resource instanceof Picture picture ? Optional.of(new GpuPicture(picture, current)) : Optional.empty());
        plan.passes()
                .forEach(it -> steps.add(
                        new Step(it, "Post: " + it.node(), kit.tape().add(it.isNeeded()), passFor(it, whole))));
        keep = plan.kept().isEmpty() ? null : kit.screenProgram(template("keep.frag.glsl"));
    }

    private static ShaderTemplate template(String file) {
        return ShaderTemplate.beside(PostStack.class, file);
    }

    private Sheets sheets() {
        return requireNonNull(sheets);
    }

    private Pass passFor(PostPlan.Pass pass, Plan whole) {
        if (pass.picture() instanceof Picture.Motion) {
            MotionPass motion = new MotionPass(whole, kit);
            return (into, index, scene) -> motion.draw(into, scene);
        }
        if (pass.picture() instanceof Picture.Glow glow) {
            BloomPass bloom = new BloomPass(glow, kit);
            return (into, index, scene) -> bloom.draw(into, index);
        }
        if (pass.picture() instanceof Picture.Blurred blurred) {
            BlurPass blur = new BlurPass(blurred, kit);
            return (into, index, scene) -> blur.draw(into, index);
        }
        return pass.picture() instanceof Picture.Without mask
                ? masking(mask)
                : drawing(pass.node(), (Picture.Drawn) pass.picture());
    }

    private Pass drawing(String node, Picture.Drawn drawn) {
        ShaderInputs inputs = new ShaderInputs();
        String color =
                new GlslWriter(inputs).assign("vec4 color", drawn.color()).code();
        Shader shader = kit.graphics(
                node,
                inputs,
                ShaderKit.screenTriangle(),
                template("post.frag.glsl").fill("color", color));
        return (into, index, scene) -> {
            Canvas.Layer layer = layerFor(drawn, index);
            Program program = use(
                    shader,
                    into.canvas(),
                    layer.texture().width(),
                    layer.texture().height());
            layer.target().bind(Blending.REPLACE);
            program.drawTriangles(3);
            return new Sheets.Shown(layer.texture(), 1);
        };
    }

    private Pass masking(Picture.Without mask) {
        Program program = kit.screenProgram(template("mask.frag.glsl"));
        return (into, index, scene) -> {
            Canvas aside = into.aside();
            aside.leaveOut(mask.nodes());
            prepare(aside);
            scene.draw(into.view(), aside);
            Canvas.Layer layer = layerFor(mask, index);
            layer.target().bind(Blending.REPLACE);
            program.use()
                    .set("chosenLight", aside.light().texture())
                    .set("chosenDepths", aside.solidDepth().texture())
                    .set("allDepths", into.canvas().solidDepth().texture())
                    .drawTriangles(3);
            return new Sheets.Shown(layer.texture(), 1);
        };
    }

    private Canvas.Layer layerFor(Picture picture, int index) {
        float scale = picture instanceof Picture.Drawn drawn ? drawn.scale() : 1;
        Canvas canvas = sheets().canvas();
        return sheets().layer(
                        index,
                        0,
                        Math.max(1, Math.round(canvas.width() * scale)),
                        Math.max(1, Math.round(canvas.height() * scale)));
    }

    /** Makes a shader of {@code post.glsl} current, for the pictures of a canvas that has been drawn. */
    Program use(Shader shader, Canvas canvas, int width, int height) {
        sheets = Sheets.of(canvas);
        Program program = shader.use();
        sheets.view().bind(program);
        return program.set("targetSize", width, height);
    }

    /** Comes before the scene is drawn, since a scene with nothing opaque leaves the depth alone. */
    public void prepare(Canvas canvas) {
        if (plan.readsDepth()) {
            canvas.solidDepth().target().clearDepth(1);
        }
    }

    /** Comes after the scene has been drawn into the canvas. */
    public void draw(View view, Canvas canvas, Captures.Scene scene, LastFrames lastFrames) {
        Sheets into = Sheets.of(canvas);
        sheets = into;
        into.begin(view);
        into.show(new Picture.Scene(), new Sheets.Shown(canvas.light().texture(), exposure.get()));
        if (plan.readsDepth()) {
            into.show(new Picture.Depth(), new Sheets.Shown(canvas.solidDepth().texture(), FARTHEST));
        }
        for (Picture.LastFrame frame : plan.kept().keySet()) {
            // Both show as much from bottom to top, so a picture of another shape sees more or less at the sides.
            float across = (float) canvas.width() / canvas.height() * frame.height() / frame.width();
            Vector4f mapping = new Vector4f(across, 1, (1 - across) / 2, 0);
            into.show(frame, new Sheets.Shown(lastFrames.textureOf(frame), 1, mapping));
        }
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Picture picture = step.plan.picture();
            int index = i;
            if (step.isNeeded.isTrue()) {
                kit.gl().asOnePass(step.label, () -> into.show(picture, step.pass.draw(into, index, scene)));
            } else {
                into.show(picture, new Sheets.Shown(into.layer(index, 0, 1, 1).texture(), 1));
            }
        }
        into.finish();
    }

    /** Keeps what the stack has drawn, for the next step to read. */
    public void keep(Function<Picture.LastFrame, Canvas> canvases, LastFrames lastFrames) {
        plan.kept().forEach((frame, picture) -> {
            Sheets.Shown shown = Sheets.of(canvases.apply(frame)).get(picture);
            lastFrames.targetOf(frame).bind(Blending.REPLACE);
            requireNonNull(keep)
                    .use()
                    .set("source", shown.texture())
                    .set("gain", shown.gain())
                    .set("targetSize", frame.width(), frame.height())
                    .drawTriangles(3);
        });
    }
}
