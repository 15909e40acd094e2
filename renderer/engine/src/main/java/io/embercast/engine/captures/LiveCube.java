package io.embercast.engine.captures;

import io.embercast.engine.assets.GpuCube;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.skies.CubeAtlas;
import io.embercast.engine.skies.Face;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Draft;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.CapturePlan;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/**
 * The scene as seen from a point. For drafts it is small, and only two of its faces are drawn in a frame: one atlas is
 * read while the other fills.
 */
final class LiveCube implements Capture, GpuCube {
    private static final int DRAFT_SIDE = 64;
    private static final int DRAFT_FACES = 2;

    private final Tape.Slot position;
    private final CubeAtlas full;
    private final CubeAtlas[] drafts = new CubeAtlas[2];
    private final CubeAtlas blank;
    /** A face and its border. */
    private final Canvas fullCanvas;

    private final Canvas draftCanvas;
    private @Nullable CubeAtlas whole;
    private int facesDrafted;
    private @Nullable Object drawing;

    LiveCube(CapturePlan.Cube plan, ShaderKit kit) {
        position = kit.tape().add(plan.position());
        int draftSide = Math.min(DRAFT_SIDE, plan.side());
        full = new CubeAtlas(kit.gl(), plan.side(), 1, true);
        Arrays.setAll(drafts, unused -> new CubeAtlas(kit.gl(), draftSide, 1, true));
        blank = new CubeAtlas(kit.gl(), 16, 1, true);
        fullCanvas = new Canvas(plan.side() + 2, plan.side() + 2);
        draftCanvas = new Canvas(draftSide + 2, draftSide + 2);
    }

    @Override
    public void forget() {
        drawing = null;
    }

    @Override
    public void draw(Captures.Scene scene, Set<String> leftOut, Draft draft) {
        Face[] faces = Face.values();
        if (draft.compareTo(Draft.FINE) <= 0) {
            fullCanvas.leaveOut(leftOut);
            Arrays.stream(faces).forEach(face -> draw(scene, face, fullCanvas, full));
            whole = full;
            facesDrafted = 0;
        } else {
            draftCanvas.leaveOut(leftOut);
            draftCanvas.setDraft(draft);
            CubeAtlas filling = drafts[drafts[0].equals(whole) ? 1 : 0];
            for (int count = whole == null ? faces.length : DRAFT_FACES; count > 0; count--) {
                draw(scene, faces[facesDrafted++], draftCanvas, filling);
            }
            if (facesDrafted == faces.length) {
                whole = filling;
                facesDrafted = 0;
            }
        }
        drawing = new Object();
    }

    private void draw(Captures.Scene scene, Face face, Canvas canvas, CubeAtlas atlas) {
        Vector3f eye = new Vector3f(position.peek());
        float degrees = (float) Math.toDegrees(2 * Math.atan((double) canvas.width() / atlas.side()));
        Camera camera = new Camera(eye, face.forward().add(eye), face.up(), degrees, 0);
        scene.draw(new View(camera, canvas.width(), canvas.height()), canvas);
        atlas.copyFace(face, canvas.light().texture());
    }

    @Override
    public CubeAtlas atlas() {
        return drawing == null || whole == null ? blank : whole;
    }

    @Override
    public Object content() {
        return drawing == null ? blank : drawing;
    }

    @Override
    public void close() {
        List.of(full, drafts[0], drafts[1], blank).forEach(CubeAtlas::close);
        fullCanvas.close();
        draftCanvas.close();
    }
}
