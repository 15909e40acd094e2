package io.embercast.engine.view;

import io.embercast.engine.gl.Program;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.List;
import java.util.Optional;
import org.joml.Vector2f;
import org.joml.Vector3f;

/** The pixels and the depths that something may cover. Pixels count from the bottom left. */
public record ScreenBox(int left, int bottom, int right, int top, float nearDepth, float farDepth) {
    /** Around the corners of a convex shape. Empty when it is out of view. */
    public static Optional<ScreenBox> around(List<Vector3f> corners, View view) {
        float nearest = Float.POSITIVE_INFINITY;
        float farthest = Float.NEGATIVE_INFINITY;
        Vector2f low = new Vector2f(Float.POSITIVE_INFINITY);
        Vector2f high = new Vector2f(Float.NEGATIVE_INFINITY);
        Vector2f pixel = new Vector2f();
        for (Vector3f corner : corners) {
            nearest = Math.min(nearest, view.depthOf(corner));
            farthest = Math.max(farthest, view.depthOf(corner));
            low.min(view.pixelOf(corner, pixel));
            high.max(pixel);
        }
        if (view.isOrthographic() || nearest > 0) {
            low.floor().sub(1, 1).max(pixel.zero());
            high.ceil().add(1, 1).min(pixel.set(view.width(), view.height()));
        } else {
            low.zero();
            high.set(view.width(), view.height());
        }
        return farthest > 0 && low.x < high.x && low.y < high.y
                ? Optional.of(new ScreenBox(
                        (int) low.x, (int) low.y, (int) high.x, (int) high.y, Math.max(0, nearest), farthest))
                : Optional.empty();
    }

    public static ScreenBox whole(View view) {
        return new ScreenBox(0, 0, view.width(), view.height(), 0, Float.MAX_VALUE);
    }

    public ScreenBox union(ScreenBox other) {
        return new ScreenBox(
                Math.min(left, other.left),
                Math.min(bottom, other.bottom),
                Math.max(right, other.right),
                Math.max(top, other.top),
                Math.min(nearDepth, other.nearDepth),
                Math.max(farDepth, other.farDepth));
    }

    public static ShaderTemplate vertexShader() {
        return ShaderTemplate.beside(ScreenBox.class, "screen-box.vert.glsl");
    }

    /** Runs the current program, which has {@link #vertexShader()}, on these pixels. */
    public void draw(Program program) {
        program.set("boxLow", left, bottom).set("boxHigh", right, top).drawTriangles(6);
    }
}
