package io.embercast.engine.captures;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.gl.Program;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Draft;
import io.embercast.engine.view.View;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link SceneDepth}. Its size is fixed, so that no viewer's window changes where particles go. */
final class CollisionDepth implements Capture {
    private static final int WIDTH = 512;
    private static final int HEIGHT = 288;

    private final Viewpoint viewpoint;
    private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
    private @Nullable View view;

    CollisionDepth(Viewpoint viewpoint) {
        this.viewpoint = viewpoint;
    }

    @Override
    public void forget() {
        view = null;
    }

    @Override
    public void draw(Captures.Scene scene, Set<String> leftOut, Draft draft) {
        canvas.leaveOut(leftOut);
        View seen = viewpoint.viewOf(scene, canvas);
        scene.drawDepth(seen, canvas);
        view = seen;
    }

    @Override
    public String declare(String prefix) {
        return ShaderTemplate.beside(CollisionDepth.class, "collision-depth.glsl")
                .fill("prefix", prefix)
                .text();
    }

    @Override
    public void bind(Program program, String prefix) {
        program.set(join(prefix, "isDrawn"), view != null);
        if (view != null) {
            view.bind(program, join(prefix, "view"))
                    .set(join(prefix, "depths"), canvas.solidDepth().texture());
        }
    }

    @Override
    public void close() {
        canvas.close();
    }
}
