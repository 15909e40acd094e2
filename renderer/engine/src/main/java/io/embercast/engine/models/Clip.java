package io.embercast.engine.models;

import io.embercast.graph.problems.Words;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** An animation. */
public record Clip(String name, List<Channel> channels) {
    private static final String ALL_CLIPS = "*";

    public static final Clip REST = new Clip("", List.of());

    /** One with no name in its file is called by its place there, from 0. */
    static Clip named(String name, int place, List<Channel> channels) {
        return new Clip(name.isEmpty() ? String.valueOf(place) : name, channels);
    }

    public double lengthSeconds() {
        return channels.stream().mapToDouble(Channel::endSeconds).max().orElse(0);
    }

    /** The clip of a name: the first for no name, and all at once for a star. */
    public static Clip named(Model model, String name) throws IOException {
        if (name.equals(ALL_CLIPS)) {
            return new Clip(
                    name,
                    model.clips().stream().flatMap(it -> it.channels().stream()).toList());
        }
        Optional<Clip> named = model.clips().stream()
                .filter(it -> name.isEmpty() || it.name().equals(name))
                .findFirst();
        if (named.isEmpty() && !name.isEmpty()) {
            List<String> names =
                    model.clips().stream().map(Clip::name).limit(20).toList();
            throw new IOException("it has no clip " + Words.quote(name)
                    + (names.isEmpty() ? ", nor any other." : ", only " + String.join(", ", names) + "."));
        }
        return named.orElse(Clip.REST);
    }
}
