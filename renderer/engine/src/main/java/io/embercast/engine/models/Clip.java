package io.embercast.engine.models;

import java.util.List;

/** An animation. */
public record Clip(String name, List<Channel> channels) {
    public static final Clip REST = new Clip("", List.of());

    /** One with no name in its file is called by its place there, from 0. */
    static Clip named(String name, int place, List<Channel> channels) {
        return new Clip(name.isEmpty() ? String.valueOf(place) : name, channels);
    }

    public double lengthSeconds() {
        return channels.stream().mapToDouble(Channel::endSeconds).max().orElse(0);
    }
}
