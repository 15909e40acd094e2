package io.embercast.server.exports;

import io.embercast.graph.problems.Words;
import io.embercast.protocol.worker.v1.ExportFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The kinds of file that frames can go to. */
public enum Format {
    PNG("png"),
    EXR("exr"),
    MP4("mp4"),
    WEBM("webm"),
    GIF("gif"),
    PNG_SEQUENCE("zip"),
    EXR_SEQUENCE("zip"),
    PNG_FLIPBOOK("png"),
    EXR_FLIPBOOK("exr");

    /** Of the one file that the server makes. */
    final String extension;

    Format(String extension) {
        this.extension = extension;
    }

    /** By a word such as `png-sequence`. */
    public static Format named(String word) {
        List<String> words = Stream.of(values()).map(Format::word).toList();
        if (!words.contains(word)) {
            throw ExportSettings.invalid(
                    "format must be one of " + String.join(", ", words) + "." + Words.suggest(word, words));
        }
        return values()[words.indexOf(word)];
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isStill() {
        return this == PNG || this == EXR;
    }

    public boolean isFlipbook() {
        return this == PNG_FLIPBOOK || this == EXR_FLIPBOOK;
    }

    ExportFormat onTheWire() {
        return ExportFormat.valueOf("EXPORT_FORMAT_" + name());
    }
}
