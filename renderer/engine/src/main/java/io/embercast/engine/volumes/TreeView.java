package io.embercast.engine.volumes;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.grids.GridTextures;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.VolumePlan;
import org.joml.Matrix4f;

/** Outlines the nodes of a volume's tree, in a colour for each level. */
final class TreeView {
    private static final int VERTICES_PER_NODE = 12 * 6;

    private final Volume volume;
    private final Program program;

    TreeView(Volume volume, Occlusion occlusion, ShaderKit kit) {
        this.volume = volume;
        program = kit.program(
                ShaderTemplate.beside(TreeView.class, "tree.vert.glsl"),
                occlusion.fill(ShaderTemplate.beside(TreeView.class, "tree.frag.glsl")));
    }

    /** A bit for each level that a view shows. */
    static int levelsOf(VolumePlan plan) {
        return switch (plan.debug().view()) {
            case LEAVES -> 1;
            case LOWER -> 2;
            case UPPER -> 4;
            case TREE -> 7;
            case NONE, SLICE, STEPS -> 0;
        };
    }

    void draw(Frame frame) {
        if (volume.isShownOn(frame.canvas())) {
            GridTextures grid = volume.grid();
            frame.canvas().light().target().bind(Blending.OVER);
            frame.bind(program.use())
                    .set("nodes", grid.nodes())
                    .setInt("levels", levelsOf(volume.plan()))
                    .set(
                            "worldFromIndex",
                            new Matrix4f(volume.worldFromGrid().mul(grid.facts().gridFromIndex())))
                    .drawTriangles(VERTICES_PER_NODE * grid.facts().nodes().limit() / 4);
        }
    }
}
