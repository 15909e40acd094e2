package io.embercast.engine.picture;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.View;
import io.embercast.graph.plan.Picture;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    private record Key(int pass, int part, int width, int height) {}

    private final Canvas canvas;
    private final Map<Key, Canvas.Layer> layers = new HashMap<>();
    private final Set<Key> asked = new HashSet<>();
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
        asked.clear();
    }

    void finish() {
        if (asked.size() == layers.size()) {
            return;
        }
        layers.entrySet().stream()
                .filter(it -> !asked.contains(it.getKey()))
                .forEach(it -> it.getValue().close());
        layers.keySet().retainAll(asked);
    }

    View view() {
        return requireNonNull(view);
    }

    Canvas canvas() {
        return canvas;
    }

    /** Each pass numbers its own layers. */
    Canvas.Layer layer(int pass, int part, int width, int height) {
        Key key = new Key(pass, part, width, height);
        asked.add(key);
        return layers.computeIfAbsent(key, unused -> Canvas.Layer.of(Format.RGBA32F, width, height));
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
        layers.values().forEach(Canvas.Layer::close);
        Optional.ofNullable(aside).ifPresent(Canvas::close);
    }
}
