package io.embercast.engine.video;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The files that sound and video are read from, told by their first bytes. FFmpeg is never left to guess, since some of
 * its formats are lists of other files.
 */
public enum Container {
    WAV("wav", "(RIFF|RF64)....WAVE"),
    OGG("ogg", "OggS"),
    FLAC("flac", "fLaC"),
    MP3("mp3", "ID3[\\x02-\\x04]|\\xff[\\xe2\\xe3\\xf2\\xf3\\xfa\\xfb]"),
    MP4("mov", "....(ftyp(?!hei|mif1|avif)|moov|mdat|wide)"),
    MATROSKA("matroska", "\\x1a\\x45\\xdf\\xa3");

    private static final int HEAD_BYTES = 12;

    final String demuxer;
    private final String start;

    Container(String demuxer, String start) {
        this.demuxer = demuxer;
        this.start = start;
    }

    /** Loads no native code. */
    public static Optional<Container> of(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            String head = new String(bytes.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            return Stream.of(values())
                    .filter(it -> head.matches("(?s)(" + it.start + ").*"))
                    .findFirst();
        }
    }

    public static Container require(Path file) throws IOException {
        return of(file).orElseThrow(
                        () -> new IOException("it is not a WAV, MP3, Ogg, FLAC, M4A, MP4, MOV or WebM file"));
    }
}
