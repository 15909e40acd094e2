package io.embercast.engine.picture;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.captures.Captures;
import io.embercast.engine.captures.Viewpoint;
import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Rules;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.MotionPlan;
import io.embercast.graph.plan.Plan;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.joml.Matrix4f;

/**
 * Draws {@link Picture.Motion} at half size. The depth of what stands still is drawn first, and then that of each set of
 * objects that move alike, so meshes need no shader of their own for it.
 */
final class MotionPass {
    private static final Canvas.Part<Halves> HALVES = canvas -> new Halves(halfOf(canvas), halfOf(canvas));

    /** @param result its solid depth keeps the nearest of the sets */
    private record Halves(Canvas oneSet, Canvas result) implements Canvas.Owned {
        @Override
        public void close() {
            oneSet.close();
            result.close();
        }
    }

    private final Map<String, Tape.Slot> moves = new LinkedHashMap<>();
    private final Viewpoint own;
    private final Viewpoint earlier;
    private final int stepsPerSecond;
    private final Program program;

    MotionPass(Plan plan, ShaderKit kit) {
        MotionPlan motion = requireNonNull(plan.scene().post().motion());
        motion.earlierFromNow()
                .forEach((node, move) -> moves.put(node, kit.tape().add(move)));
        own = new Viewpoint(plan.camera(), kit.tape());
        earlier = new Viewpoint(motion.earlierCamera(), kit.tape());
        stepsPerSecond = plan.scene().stepsPerSecond();
        program = kit.screenProgram(
                new Occlusion(true, 0, false).fill(ShaderTemplate.beside(MotionPass.class, "motion.frag.glsl")));
    }

    private static Canvas halfOf(Canvas canvas) {
        return new Canvas((canvas.width() + 1) / 2, (canvas.height() + 1) / 2);
    }

    Sheets.Shown draw(Sheets sheets, Captures.Scene scene) {
        Halves halves = sheets.canvas().get(HALVES);
        Camera camera = sheets.view().camera();
        // A viewer's own camera has no past.
        Camera before =
                own.camera().equals(Optional.of(camera)) ? earlier.camera().orElse(camera) : camera;
        View view = new View(camera, halves.result.width(), halves.result.height());
        Matrix4f still = new Matrix4f();
        setsThatMoveAlike(still).forEach((move, nodes) -> {
            Set<String> others = new HashSet<>(moves.keySet());
            others.removeAll(nodes);
            halves.oneSet.leaveOut(others);
            scene.drawDepth(view, halves.oneSet);
            halves.result.lightWithDepth().bind(Blending.REPLACE);
            if (move.equals(still)) {
                Rules.overwriteDepth();
            }
            view.bind(program.use());
            new View(before, view.width(), view.height())
                    .bind(program, "earlier")
                    .set("earlierFromNow", move)
                    .set("stepsPerSecond", (float) stepsPerSecond)
                    .set("solidDepths", halves.oneSet.solidDepth().texture())
                    .drawTriangles(3);
        });
        return new Sheets.Shown(halves.result.light().texture(), 1);
    }

    private Map<Matrix4f, Set<String>> setsThatMoveAlike(Matrix4f still) {
        Map<Matrix4f, Set<String>> sets = new LinkedHashMap<>();
        sets.put(still, new HashSet<>());
        moves.forEach((node, slot) -> {
            Matrix4f move = new Matrix4f().set(slot.toArray());
            Matrix4f alike = sets.keySet().stream()
                    .filter(it -> !move.isFinite() || it.equals(move, 1e-5f))
                    .findFirst()
                    .orElse(move);
            sets.computeIfAbsent(alike, unused -> new HashSet<>()).add(node);
        });
        return sets;
    }
}
