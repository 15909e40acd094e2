package io.embercast.engine.captures;

import io.embercast.engine.assets.GpuImage;
import io.embercast.engine.assets.GpuResource;
import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Target;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Draft;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.View;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.CapturePlan;
import io.embercast.graph.plan.ImageResource;
import java.util.Set;
import java.util.stream.Stream;

/** What a camera sees, as an image. */
final class CameraTexture implements Capture {
    private final Viewpoint viewpoint;
    private final boolean isDepth;
    private final Canvas canvas;
    private final Texture texture;
    private final Target target;
    private final GpuResource image;
    private final Program copy;

    private Object drawing = "blank";

    CameraTexture(CapturePlan.Flat plan, ImageResource asRead, ShaderKit kit) {
        viewpoint = new Viewpoint(plan.camera(), kit.tape());
        isDepth = plan.storage() == CapturePlan.Storage.DEPTH;
        Format format = switch (plan.storage()) {
            case RGBA16F -> Format.RGBA16F;
            case RGBA8 -> Format.SRGB8_ALPHA8;
            case R11G11B10F -> Format.R11G11B10F;
            case DEPTH -> Format.RGBA32F;
        };
        copy = kit.screenProgram(new Occlusion(true, 0, false)
                .fill(ShaderTemplate.beside(CameraTexture.class, "camera-texture.frag.glsl"))
                .fill("isDepth", isDepth)
                .fill("isSrgb", format == Format.SRGB8_ALPHA8));
        canvas = new Canvas(plan.width(), plan.height());
        texture = Texture.withLevels(format, plan.width(), plan.height());
        target = new Target(texture);
        image = GpuImage.around(texture, asRead);
        forget();
    }

    @Override
    public void forget() {
        texture.clear();
        texture.shrinkIntoLevels();
        drawing = "blank";
    }

    @Override
    public void draw(Captures.Scene scene, Set<String> leftOut, Draft draft) {
        canvas.setDraft(draft);
        canvas.leaveOut(leftOut);
        View view = viewpoint.viewOf(scene, canvas);
        if (isDepth) {
            scene.drawDepth(view, canvas);
            copy.use().set("solidDepths", canvas.solidDepth().texture());
        } else {
            scene.draw(view, canvas);
            copy.use().set("picture", canvas.light().texture());
        }
        target.bind(Blending.REPLACE);
        copy.setInt("topRow", canvas.height() - 1).drawTriangles(3);
        texture.shrinkIntoLevels();
        drawing = new Object();
    }

    @Override
    public String declare(String prefix) {
        return image.declare(prefix);
    }

    @Override
    public void bind(Program program, String prefix) {
        image.bind(program, prefix);
    }

    @Override
    public Object content() {
        return drawing;
    }

    @Override
    public Stream<Texture> textures() {
        return image.textures();
    }

    @Override
    public void close() {
        target.close();
        image.close();
        canvas.close();
    }
}
