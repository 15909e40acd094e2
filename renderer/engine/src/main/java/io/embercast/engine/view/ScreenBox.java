package io.embercast.engine.view;

import io.embercast.engine.gl.Program;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.joml.Vector2f;
import org.joml.Vector3f;

/** The pixels and the depths that something may cover. Pixels count from the bottom left. */
public record ScreenBox(int left, int bottom, int right, int top, float nearDepth, float farDepth) {
    /** Around the corners of a convex shape. Empty when it is out of view. */
    public static Optional<ScreenBox> around(List<Vector3f> corners, View view) {
        DoubleSummaryStatistics depths =
                corners.stream().mapToDouble(view::depthOf).summaryStatistics();
        Vector2f low = new Vector2f();
        Vector2f high = new Vector2f(view.width(), view.height());
        if (view.isOrthographic() || depths.getMin() > 0) {
            List<Vector2f> pixels = corners.stream().map(view::pixelOf).toList();
            low.max(pixels.stream()
                    .reduce((a, b) -> a.min(b, new Vector2f()))
                    .orElseThrow()
                    .floor(new Vector2f())
                    .sub(1, 1));
            high.min(pixels.stream()
                    .reduce((a, b) -> a.max(b, new Vector2f()))
                    .orElseThrow()
                    .ceil(new Vector2f())
                    .add(1, 1));
        }
        return depths.getMax() > 0 && low.x < high.x && low.y < high.y
                ? Optional.of(new ScreenBox(
                        (int) low.x,
                        (int) low.y,
                        (int) high.x,
                        (int) high.y,
                        (float) Math.max(0, depths.getMin()),
                        (float) depths.getMax()))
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
