package io.embercast.engine.images;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lwjgl.util.tinyexr.EXRChannelInfo;
import org.lwjgl.util.tinyexr.EXRHeader;
import org.lwjgl.util.tinyexr.TinyEXR;

/** Chooses the picture among an OpenEXR file's channels. */
final class ExrChannels {
    static final int ABSENT = -1;

    private ExrChannels() {}

    /** The indices of red, green, blue and alpha. Luminance, or a lone channel of any name, is spread to grey. */
    static int[] rgba(EXRHeader header) throws ImageException {
        List<String> names = new ArrayList<>();
        for (EXRChannelInfo channel : header.channels()) {
            if (channel.x_sampling() != 1 || channel.y_sampling() != 1) {
                throw ImageException.damaged(ImageFormat.EXR, "it has subsampled channels");
            }
            // Integer channels hold object numbers, not colour.
            names.add(channel.pixel_type() == TinyEXR.TINYEXR_PIXELTYPE_UINT ? "" : channel.nameString());
        }
        Optional<String> layer = colourLayer(names);
        if (layer.isPresent()) {
            return Stream.of("R", "G", "B", "A")
                    .mapToInt(channel -> names.indexOf(layer.get() + channel))
                    .toArray();
        }
        int grey = names.size() == 1 && !names.contains("") ? 0 : names.indexOf("Y");
        if (grey == ABSENT) {
            throw ImageException.damaged(ImageFormat.EXR, "it has no R, G, B or Y channel of floats");
        }
        return new int[] {grey, grey, grey, names.size() == 1 ? ABSENT : names.indexOf("A")};
    }

    /** The prefix of the unnamed layer, else of Blender's Combined pass, else of the first layer with colour. */
    private static Optional<String> colourLayer(List<String> names) {
        List<String> layers = names.stream()
                .filter(name -> name.endsWith(".R") || (name.equals("R") && names.size() > 1))
                .map(name -> name.substring(0, name.length() - 1))
                .toList();
        return layers.stream()
                .filter(String::isEmpty)
                .findFirst()
                .or(() -> layers.stream()
                        .filter(layer -> layer.endsWith("Combined."))
                        .findFirst())
                .or(() -> layers.stream().findFirst());
    }
}
