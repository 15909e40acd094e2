package io.embercast.engine.assets;

import io.embercast.engine.fonts.Typeface;
import io.embercast.engine.grids.VolumeFrames;
import io.embercast.engine.images.Image;
import io.embercast.engine.models.Model;
import io.embercast.engine.models.ModelReader;
import io.embercast.engine.skies.SkyImages;
import io.embercast.engine.video.Container;
import io.embercast.graph.problems.EffectException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Says what an asset is, by its content, in the form that {@code embercast inspect} prints. */
public final class Inspector {
    private Inspector() {}

    /**
     * Reads the whole asset, so one that passes can be drawn.
     *
     * @throws EffectException with the code {@code unsupported-asset} or {@code unreadable-asset}
     */
    public static ObjectNode inspect(Path file, String displayName) throws IOException {
        if (!Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw Files.exists(file)
                    ? new IOException(displayName + " is not a file.")
                    : new NoSuchFileException(displayName);
        }
        Optional<VolumeFrames> frames = VolumeFrames.at(file, displayName);
        if (frames.isPresent()) {
            try {
                return VolumeReport.of(frames.get());
            } catch (IOException e) {
                throw new EffectException("unreadable-asset", String.valueOf(e.getMessage()));
            }
        }
        try {
            if (Container.of(file).isPresent()) {
                return MediaReport.of(file);
            }
            if (Typeface.isFont(file)) {
                return describeFont(file);
            }
            Optional<Model> model = ModelReader.read(file);
            if (model.isPresent()) {
                return ModelReport.of(model.get());
            }
        } catch (IOException e) {
            throw new EffectException("unreadable-asset", displayName + ": " + e.getMessage() + ".");
        }
        Optional<SkyImages> images;
        try {
            images = SkyImages.at(file);
        } catch (IOException e) {
            throw new EffectException("unreadable-asset", displayName + ": " + e.getMessage());
        }
        if (images.isEmpty()) {
            String cause = Files.isDirectory(file)
                    ? "this is a folder with no volume, model or cubemap in it"
                    : Files.size(file) == 0 ? "the file is empty" : "this is not a kind of file that Embercast reads";
            throw new EffectException(
                    "unsupported-asset",
                    displayName + ": " + cause + ". It reads volumes (.vdb, .nvdb, .npy, or a zip of numbered ones),"
                            + " models (glTF, GLB, FBX, OBJ), audio (WAV, MP3, Ogg, FLAC, M4A), video (MP4, MOV, WebM), fonts (TTF, OTF)"
                            + " and images (PNG, JPEG, HDR, EXR, KTX2, TGA, BMP, or a zip of six cube faces).");
        }
        ObjectNode report = describe(images.get().first());
        images.get().likelyLayout().ifPresent(layout -> report.put("cubemapLayout", layout));
        return report;
    }

    private static ObjectNode describe(Image image) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("kind", "image")
                .put("width", image.width())
                .put("height", image.height());
    }

    private static ObjectNode describeFont(Path file) throws IOException {
        try (Typeface font = Typeface.read(file, 400)) {
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("kind", "font")
                    .put("fontName", font.fullName())
                    .put("glyphs", font.glyphCount())
                    .put("variable", font.isVariable());
        }
    }
}
