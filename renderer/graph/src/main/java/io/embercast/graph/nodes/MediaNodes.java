package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import java.util.List;

/** Sound and video. */
final class MediaNodes {
    static final List<NodeType> ALL = List.of(
            node(Kind.AUDIO_TRACK, "audioTrack", "A sound that plays on the effect's clock, and in exported video.")
                    .optional("source", PortType.ASSET, "An audio asset, or a video with sound.")
                    .number("start", 0, "Seconds until it begins. Below 0, that much of it is left out.")
                    .constant()
                    .number("volume", 1, "A factor on its samples.")
                    .range(0, 2)
                    .assembled());

    private MediaNodes() {}
}
