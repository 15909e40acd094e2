package io.embercast.engine.state;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Target;
import io.embercast.engine.gl.Texture;
import io.embercast.graph.plan.Picture;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The pictures that post effects keep from one step for the next. They are state, as particles are. */
public final class LastFrames implements AutoCloseable {
    private static final int TEXEL_BYTES = 8;

    private record Kept(Texture texture, Target target) {}

    private final Map<Picture.LastFrame, Kept> frames = new HashMap<>();

    /** Makes room for just these. One that is new is clear. */
    public void keepOnly(Set<Picture.LastFrame> wanted) {
        for (Picture.LastFrame frame : List.copyOf(frames.keySet())) {
            if (!wanted.contains(frame)) {
                Kept dropped = requireNonNull(frames.remove(frame));
                dropped.target.close();
                dropped.texture.close();
            }
        }
        for (Picture.LastFrame frame : wanted) {
            frames.computeIfAbsent(frame, unused -> {
                Texture texture = Texture.flat(Format.HALVES, frame.width(), frame.height());
                texture.clear();
                return new Kept(texture, new Target(texture));
            });
        }
    }

    public Texture textureOf(Picture.LastFrame frame) {
        return requireNonNull(frames.get(frame)).texture;
    }

    public Target targetOf(Picture.LastFrame frame) {
        return requireNonNull(frames.get(frame)).target;
    }

    public void saveIn(Snapshot snapshot) {
        frames.forEach((frame, kept) ->
                kept.texture.read(snapshot.add(frame.toString(), TEXEL_BYTES * frame.width() * frame.height())));
    }

    public void restore(Snapshot snapshot) {
        frames.forEach((frame, kept) -> snapshot.find(frame.toString())
                .ifPresentOrElse(
                        texels -> kept.texture.write(0, 0, frame.width(), frame.height(), texels),
                        kept.texture::clear));
    }

    @Override
    public void close() {
        keepOnly(Set.of());
    }
}
