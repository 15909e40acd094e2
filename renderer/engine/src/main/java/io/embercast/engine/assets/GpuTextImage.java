package io.embercast.engine.assets;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.fonts.TextBlock;
import io.embercast.engine.fonts.TextPainter;
import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.plan.TextImage;
import io.embercast.graph.problems.Problem;
import java.nio.FloatBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text as an image, which is painted again when it changes. */
public final class GpuTextImage implements GpuResource {
    private final TextImage image;
    private final boolean undoesAlpha;
    private final LiveText text;
    private final Tape.Slot measures;
    private final Tape.Slot color;
    private final Tape.Slot outlineColor;
    private final Texture texture;
    private final TextPainter painter;
    private @Nullable Object painted;

    public GpuTextImage(ImageResource resource, TextImage image, GpuFont font, Tape tape, GlContext gl) {
        this.image = image;
        undoesAlpha = resource.content() != ImageResource.Content.PREMULTIPLIED;
        text = new LiveText(image.lettering(), font, tape, gl);
        measures = tape.add(Expr.join(image.size(), image.outline()));
        color = tape.add(image.color());
        outlineColor = tape.add(image.outlineColor());
        texture = Texture.withLevels(Format.RGBA8, image.width(), image.height());
        if (resource.repeats()) {
            texture.repeating();
        }
        painter = new TextPainter(image.width(), image.height());
    }

    private Object shapes() {
        return List.of(text.stamp(), measures.get(0), measures.get(1));
    }

    @Override
    public Object content() {
        return List.of(shapes(), FloatBuffer.wrap(color.toArray()), FloatBuffer.wrap(outlineColor.toArray()));
    }

    @Override
    public List<Problem> notices(String node) {
        return text.notices(node);
    }

    @Override
    public String declare(String prefix) {
        return ShaderTemplate.beside(GpuTextImage.class, "text-image.glsl")
                .fill("prefix", prefix)
                .fill("undoesAlpha", undoesAlpha)
                .fill("rangeTexels", TextPainter.RANGE_TEXELS)
                .text();
    }

    @Override
    public void bind(Program program, String prefix) {
        Object wanted = shapes();
        if (!wanted.equals(painted)) {
            paint(text.now());
            painted = wanted;
        }
        program.set(join(prefix, "image"), texture)
                .setVec4s(join(prefix, "color"), color.toArray())
                .setVec4s(join(prefix, "outlineColor"), outlineColor.toArray());
    }

    private void paint(TextBlock block) {
        float outline = measures.get(1) > 0 ? measures.get(1) : 0;
        float margin = TextImage.MARGIN_EMS + outline;
        TextBlock.Box box = block.box();
        float texelsPerEm = measures.get(0) > 0
                ? Math.min(measures.get(0), 100) * image.height()
                : Math.min(
                        image.width() / (box.right() - box.left() + 2 * margin),
                        image.height() / 2f / (Math.max(box.top(), -box.bottom()) + outline));
        float originX = switch (image.lettering().align()) {
            case LEFT -> margin * texelsPerEm;
            case CENTER -> image.width() / 2f;
            case RIGHT -> image.width() - margin * texelsPerEm;
        };
        texture.write(0, 0, image.width(), image.height(), painter.paint(block, originX, texelsPerEm, outline));
        texture.shrinkIntoLevels();
    }

    @Override
    public void close() {
        texture.close();
    }
}
