package io.embercast.engine.picture;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.View;
import io.embercast.graph.plan.Picture;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.joml.Vector4f;
import org.joml.Vector4fc;
import org.jspecify.annotations.Nullable;

/** What the post stack has drawn for one canvas. What a frame does not ask for is freed after it. */
final class Sheets implements Canvas.Owned {
    private static final Canvas.Part<Sheets> PART = Sheets::new;
    private static final Vector4fc AS_IT_IS = new Vector4f(1, 1, 0, 0);

    /**
     * A picture as shaders read it.
     *
     * @param gain a factor on its colour
     * @param mapping from {@code screen.uv} to the texture's coordinates: a factor in X and Y, then an offset
     */
    record Shown(Texture texture, float gain, Vector4fc mapping) {
        Shown(Texture texture, float gain) {
            this(texture, gain, AS_IT_IS);
        }
    }

    private static final class Sheet {
        final int pass;
        final int part;
        final Canvas.Layer layer;
        boolean isAsked;

        Sheet(int pass, int part, Canvas.Layer layer) {
            this.pass = pass;
            this.part = part;
            this.layer = layer;
        }

        boolean hasSize(int width, int height) {
            return layer.texture().width() == width && layer.texture().height() == height;
        }
    }

    private final Canvas canvas;
    private final List<Sheet> sheets = new ArrayList<>();
    private final Map<Picture, Shown> shown = new HashMap<>();
    private @Nullable Canvas aside;
    private @Nullable View view;

    private Sheets(Canvas canvas) {
        this.canvas = canvas;
    }

    static Sheets of(Canvas canvas) {
        return canvas.get(PART);
    }

    void begin(View seenFrom) {
        view = seenFrom;
        shown.clear();
        sheets.forEach(sheet -> sheet.isAsked = false);
    }

    void finish() {
        for (int i = sheets.size() - 1; i >= 0; i--) {
            if (!sheets.get(i).isAsked) {
                sheets.remove(i).layer.close();
            }
        }
    }

    View view() {
        return requireNonNull(view);
    }

    Canvas canvas() {
        return canvas;
    }

    /** Each pass numbers its own layers. */
    Canvas.Layer layer(int pass, int part, int width, int height) {
        Sheet sheet = findOrMake(pass, part, width, height);
        sheet.isAsked = true;
        return sheet.layer;
    }

    private Sheet findOrMake(int pass, int part, int width, int height) {
        for (int i = 0; i < sheets.size(); i++) {
            Sheet sheet = sheets.get(i);
            if (sheet.pass == pass && sheet.part == part && sheet.hasSize(width, height)) {
                return sheet;
            }
        }
        Sheet made = new Sheet(pass, part, Canvas.Layer.of(Format.RGBA32F, width, height));
        sheets.add(made);
        return made;
    }

    /** A canvas of the same size with no background, to draw a part of the scene into. */
    Canvas aside() {
        if (aside == null) {
            aside = new Canvas(canvas.width(), canvas.height());
            aside.leaveOutBackground();
        }
        return aside;
    }

    void show(Picture picture, Shown as) {
        shown.put(picture, as);
    }

    Shown get(Picture picture) {
        return requireNonNull(shown.get(picture));
    }

    @Override
    public void close() {
        sheets.forEach(sheet -> sheet.layer.close());
        Optional.ofNullable(aside).ifPresent(Canvas::close);
    }
}
