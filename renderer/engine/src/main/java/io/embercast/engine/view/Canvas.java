package io.embercast.engine.view;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Target;
import io.embercast.engine.gl.Texture;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The textures and buffers of one picture size. Passes keep theirs here, and each is made when it is first asked for. */
public final class Canvas implements AutoCloseable {
    /** Says how to make one kind of thing for a canvas. It is equal only to itself. */
    public interface Part<T extends Owned> {
        T make(Canvas canvas);
    }

    /** Something that is freed with its canvas. */
    public interface Owned {
        void close();
    }

    /** A texture and the means to draw into it. */
    public record Layer(Texture texture, Target target) implements Owned {
        public static Layer of(Format format, int width, int height) {
            Texture texture = Texture.flat(format, width, height);
            return new Layer(texture, new Target(texture));
        }

        @Override
        public void close() {
            target.close();
            texture.close();
        }
    }

    /** Full floats, since a half cannot sum thousands of faint particles. llvmpipe blends both about as fast. */
    private static final Part<Layer> LIGHT = canvas -> Layer.of(Format.RGBA32F, canvas.width, canvas.height);

    private static final Part<Layer> SOLID_DEPTH = canvas -> Layer.of(Format.DEPTH32F, canvas.width, canvas.height);

    private record Both(Target target) implements Owned {
        @Override
        public void close() {
            target.close();
        }
    }

    private static final Part<Both> BOTH =
            canvas -> new Both(new Target(canvas.light().texture, canvas.solidDepth().texture));

    private boolean hasBackground = true;
    private boolean isPatient;
    private Draft draft = Draft.NONE;
    private Set<String> leftOut = Set.of();
    private final int width;
    private final int height;
    private final Map<Part<?>, Owned> parts = new HashMap<>();

    public Canvas(int width, int height) {
        this.width = width;
        this.height = height;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** Makes pictures start from transparent black, so that the light's alpha is how much of a pixel is covered. */
    public void leaveOutBackground() {
        hasBackground = false;
    }

    public void setDraft(Draft wanted) {
        draft = wanted;
    }

    public Draft draft() {
        return draft;
    }

    /** Has its drafts wait for the meshes of fewer triangles, where others draw all until those are made. */
    public void bePatient() {
        isPatient = true;
    }

    public boolean isPatient() {
        return isPatient;
    }

    public boolean hasBackground() {
        return hasBackground;
    }

    /** Keeps these nodes out of its pictures. */
    public void leaveOut(Set<String> nodes) {
        leftOut = nodes;
    }

    public boolean shows(String node) {
        return !leftOut.contains(node);
    }

    /** The picture in linear light, bottom row first. */
    public Layer light() {
        return get(LIGHT);
    }

    /** The depth of the nearest opaque surface. See {@code occlusion.glsl}. */
    public Layer solidDepth() {
        return get(SOLID_DEPTH);
    }

    /** Draws into the light and the solid depth at once, where it is the nearest. */
    public Target lightWithDepth() {
        return get(BOTH).target;
    }

    @SuppressWarnings("unchecked") // A part's entry is only ever what the part made.
    public <T extends Owned> T get(Part<T> part) {
        Owned made = parts.get(part);
        if (made == null) {
            made = part.make(this);
            parts.put(part, made);
        }
        return (T) made;
    }

    @Override
    public void close() {
        parts.values().forEach(Owned::close);
        parts.clear();
    }
}
