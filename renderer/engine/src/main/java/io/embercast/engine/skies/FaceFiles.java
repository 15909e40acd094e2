package io.embercast.engine.skies;

import io.embercast.engine.images.Image;
import io.embercast.engine.images.ImageException;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.images.ImageReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Finds the six faces of a cubemap by their names, in a folder or a zip. */
final class FaceFiles {
    private static final int MAX_FILE_BYTES = 256 << 20;
    private static final List<String> USUAL_NAMES = List.of("posx", "negx", "posy", "negy", "posz", "negz");
    private static final List<Pattern> NAMES = Stream.of(
                    "(?:p|pos|positive|\\+)_?x|x_?(?:p|pos|\\+)|right|rt",
                    "(?:n|neg|negative|-)_?x|x_?(?:n|neg|-)|left|lf",
                    "(?:p|pos|positive|\\+)_?y|y_?(?:p|pos|\\+)|top|up",
                    "(?:n|neg|negative|-)_?y|y_?(?:n|neg|-)|bottom|down|dn",
                    "(?:p|pos|positive|\\+)_?z|z_?(?:p|pos|\\+)|front|ft",
                    "(?:n|neg|negative|-)_?z|z_?(?:n|neg|-)|back|bk")
            .map(words -> Pattern.compile(
                    "(?:^|[^a-z]|(?<=[a-z])(?=[A-Z]))(?i:(?:" + words + ")\\.(?:png|jpe?g|hdr|exr|tga|bmp|ktx2))$"))
            .toList();

    private interface Opener {
        InputStream open(String name) throws IOException;
    }

    private FaceFiles() {}

    /** Empty when the path is neither a folder nor a zip, or when most faces are not there. */
    static Optional<List<Image>> at(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            // A link could lead a server out of the folder that it may read.
            try (Stream<Path> files = Files.list(path)) {
                return read(
                        files.filter(it -> Files.isRegularFile(it, java.nio.file.LinkOption.NOFOLLOW_LINKS))
                                .map(it -> it.getFileName().toString()),
                        name -> Files.newInputStream(path.resolve(name)));
            }
        }
        if (ImageReader.isImage(path)) {
            return Optional.empty();
        }
        ZipFile opened;
        try {
            opened = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException | EOFException notAZip) {
            return Optional.empty();
        }
        try (ZipFile zip = opened) {
            return read(zip.stream().map(ZipEntry::getName), name -> zip.getInputStream(zip.getEntry(name)));
        }
    }

    private static Optional<List<Image>> read(Stream<String> all, Opener opener) throws IOException {
        // macOS puts a hidden companion beside each file of a zip.
        List<String> names = all.filter(name -> !name.startsWith(".") && !name.contains("/."))
                .sorted()
                .toList();
        List<List<String>> found = NAMES.stream()
                .map(face -> names.stream().filter(face.asPredicate()).toList())
                .toList();
        if (found.stream().filter(List::isEmpty).count() > 3) {
            return Optional.empty();
        }
        List<Image> faces = new ArrayList<>();
        for (List<String> matches : found) {
            String face = USUAL_NAMES.get(faces.size());
            if (matches.size() != 1) {
                throw new IOException(
                        matches.isEmpty()
                                ? "the cubemap has no face " + face + "."
                                : "both " + matches.get(0) + " and " + matches.get(1) + " could be the face " + face
                                        + ".");
            }
            Image image = readFace(matches.get(0), opener);
            Image first = faces.isEmpty() ? image : faces.get(0);
            if (image.width() != first.width()
                    || image.height() != first.width()
                    || image instanceof ImageF != first instanceof ImageF) {
                throw new IOException(matches.get(0) + " is " + image.width() + "x" + image.height()
                        + ". The faces must be square, of one size, and all HDR or none.");
            }
            faces.add(image);
        }
        return Optional.of(faces);
    }

    private static Image readFace(String name, Opener opener) throws IOException {
        try (InputStream file = opener.open(name)) {
            byte[] bytes = file.readNBytes(MAX_FILE_BYTES);
            if (file.read() >= 0) {
                throw new IOException(name + " is over " + (MAX_FILE_BYTES >> 20) + " MB.");
            }
            return ImageReader.read(bytes);
        } catch (ImageException e) {
            throw new IOException(name + ": " + e.getMessage(), e);
        }
    }
}
