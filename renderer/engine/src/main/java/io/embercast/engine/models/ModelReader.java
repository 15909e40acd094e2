package io.embercast.engine.models;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.TextEncodings;
import io.embercast.graph.problems.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.zip.ZipException;

/** Reads a glTF, GLB, FBX or OBJ model from a file, a folder or a zip. */
public final class ModelReader {
    private ModelReader() {}

    /**
     * Empty when there is no model at the path.
     *
     * @throws IOException whose message is the end of a sentence about the model
     */
    public static Optional<Model> read(Path path) throws IOException {
        try {
            if (Files.isDirectory(path)) {
                return readFirst(ModelFiles.under(path));
            }
            byte[] head;
            try (InputStream in = Files.newInputStream(path)) {
                head = in.readNBytes(ModelFormat.HEAD_BYTES);
            }
            if (head.length > 4 && head[0] == 'P' && head[1] == 'K' && head[2] == 3) {
                return readFirst(ModelFiles.inZip(path));
            }
            Path file = path.toRealPath();
            String name = file.getFileName().toString();
            if (ModelFormat.of(head).isEmpty()) {
                return Optional.empty();
            }
            // An upload is stored under its id, with no ending, and the files beside it are other people's.
            return Optional.of(
                    name.contains(".")
                            ? read(ModelFiles.under(requireNonNull(file.getParent())), name)
                            : read(ModelFiles.only(file), ""));
        } catch (ZipException | EOFException damaged) {
            throw new IOException("the zip is damaged or cut short", damaged);
        } catch (ModelException e) {
            throw new IOException(e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw new IOException("there is not enough memory for it", e);
        }
    }

    /** Of several models, the one nearest the top, and of those the one in the best format. */
    private static Optional<Model> readFirst(ModelFiles files) throws IOException {
        try (files) {
            return files.names().stream()
                    .filter(name -> ModelFormat.ofName(name).isPresent())
                    .min(Comparator.<String>comparingInt(name -> name.split("/", -1).length)
                            .thenComparing(name -> ModelFormat.ofName(name).orElseThrow()))
                    .map(name -> read(files, name));
        }
    }

    private static Model read(ModelFiles files, String name) {
        byte[] content = TextEncodings.narrowed(files.read(name));
        ModelFormat format = ModelFormat.of(content)
                .orElseThrow(() -> new ModelException(Words.quote(name) + " is not a glTF, FBX or OBJ file"));
        Companions companions = new Companions(files, name);
        return Checks.passed(
                format == ModelFormat.GLB || format == ModelFormat.GLTF
                        ? GltfReader.read(content, format, companions)
                        : AssimpReader.read(content, format, companions));
    }
}
