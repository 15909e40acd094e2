package io.embercast.engine.captures;

import io.embercast.engine.assets.GpuCube;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.skies.CubeAtlas;
import io.embercast.engine.skies.Face;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.CapturePlan;
import java.util.Set;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** The scene as seen from a point. */
final class LiveCube implements Capture, GpuCube {
    private final Tape.Slot position;
    private final CubeAtlas atlas;
    private final CubeAtlas blank;

    /** A face and its border. */
    private final Canvas canvas;

    private @Nullable Object drawing;

    LiveCube(CapturePlan.Cube plan, ShaderKit kit) {
        position = kit.tape().add(plan.position());
        atlas = new CubeAtlas(kit.gl(), plan.side(), 1, true);
        blank = new CubeAtlas(kit.gl(), 16, 1, true);
        canvas = new Canvas(plan.side() + 2, plan.side() + 2);
    }

    @Override
    public void forget() {
        drawing = null;
    }

    @Override
    public void draw(Captures.Scene scene, Set<String> leftOut) {
        canvas.leaveOut(leftOut);
        Vector3f eye = new Vector3f(position.toArray());
        float degrees = (float) Math.toDegrees(2 * Math.atan((double) canvas.width() / atlas.side()));
        for (Face face : Face.values()) {
            Camera camera = new Camera(eye, face.forward().add(eye), face.up(), degrees, 0);
            scene.draw(new View(camera, canvas.width(), canvas.height()), canvas);
            atlas.copyFace(face, canvas.light().texture());
        }
        drawing = new Object();
    }

    @Override
    public CubeAtlas atlas() {
        return drawing == null ? blank : atlas;
    }

    @Override
    public Object content() {
        return drawing == null ? blank : drawing;
    }

    @Override
    public void close() {
        atlas.close();
        blank.close();
        canvas.close();
    }
}
