package io.embercast.engine.models;

import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageException;
import io.embercast.engine.images.ImageReader;
import io.embercast.graph.problems.Words;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The files and images that one model refers to, and the warnings about those that it has to do without. */
final class Companions {
    private static final long MAX_TEXELS = 1L << 29;
    /** What every OpenGL 4.5 driver takes. */
    private static final int MAX_SIDE = 16384;

    private final ModelFiles files;
    private final String modelName;
    private final Map<String, Optional<Image8>> images = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private long texels;

    Companions(ModelFiles files, String modelName) {
        this.files = files;
        this.modelName = modelName;
    }

    /** A file that the model can be shown without. */
    Optional<byte[]> optional(String reference) {
        Optional<byte[]> content = files.find(modelName, reference).map(files::read);
        if (content.isEmpty()) {
            warn(ModelFiles.missing(reference));
        }
        return content;
    }

    byte[] required(String reference) {
        return files.read(files.find(modelName, reference)
                .orElseThrow(() -> new ModelException(
                        ModelFiles.missing(reference) + ". Keep it beside the model, and upload them together")));
    }

    /** An image, which is decoded once however often its name is given. */
    Optional<Image8> image(String name, Supplier<Optional<byte[]>> content) {
        return images.computeIfAbsent(name, unused -> content.get().flatMap(bytes -> decode(name, bytes)));
    }

    private Optional<Image8> decode(String name, byte[] content) {
        String image = "its image " + Words.quote(ModelFiles.lastPart(name));
        try {
            if (ImageReader.read(content) instanceof Image8 decoded) {
                texels += (long) decoded.width() * decoded.height();
                if (texels > MAX_TEXELS) {
                    throw new ModelException("its images take over 2 GB");
                }
                if (Math.max(decoded.width(), decoded.height()) > MAX_SIDE) {
                    throw new ModelException(image + " is over " + MAX_SIDE + " pixels a side");
                }
                return Optional.of(decoded);
            }
            warn(image + " is left out, since only images of 8 bits are read in a model");
        } catch (ImageException e) {
            warn(image + " cannot be read: " + e.getMessage());
        }
        return Optional.empty();
    }

    void warn(String warning) {
        warnings.add(warning + ".");
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
