package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.plan.ImageResource;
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
                    .assembled(),
            function("cameraFeed", "Stands in for a device's camera: a colour that covers the view, or an image.")
                    .optional(
                            "source",
                            PortType.ASSET,
                            "An image, or a video, which loops. Without one, a plain room's greys.")
                    .optional("uv", PortType.VEC2, "A point of the view. By default screen.uv.")
                    .flag("mirror", false, "Swaps left and right, as a front camera does.")
                    .gives(MediaNodes::feed));

    private MediaNodes() {}

    private static Value feed(Call call) {
        if (!call.knows("screen.uv")) {
            return new Value.Feed(call.value("source"), null);
        }
        call.let("point", call.formula(call.has("uv") ? "uv" : "screen.uv"));
        if (!(call.value("source") instanceof Value.Asset source)) {
            return new Value.Feed(
                    Value.ABSENT,
                    call.compute(
                            "vec4(mix(vec3(0.05, 0.045, 0.04), vec3(0.2, 0.22, 0.25), smoothstep(0, 1, point.y)), 1)"));
        }
        ImageResource image = source.asImage(ImageResource.Content.COLOR, false);
        call.let("texels", new Value.Numeric(image.size()));
        call.let("wider", call.formula("screen.aspect * texels.y / texels.x"));
        call.let("shown", call.formula("min(vec2(wider, 1 / wider), 1) * vec2(mirror ? -1 : 1, 1)"));
        return new Value.Feed(source, image.sample(call.compute("(point - 0.5) * shown + 0.5")));
    }
}
