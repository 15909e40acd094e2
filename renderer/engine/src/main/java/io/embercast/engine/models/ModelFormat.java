package io.embercast.engine.models;

import io.embercast.graph.document.TextEncodings;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The file formats that are read, told apart by their content. */
enum ModelFormat {
    GLB,
    GLTF,
    FBX,
    OBJ;

    static final int HEAD_BYTES = 1 << 16;

    private static final Pattern GLTF_KEY =
            Pattern.compile("\"(accessors|bufferViews|meshes|scenes|asset)\"\\s*:\\s*[\\[{]");
    private static final Pattern OBJ_VERTEX = Pattern.compile("(?m)^[ \\t]*v([ \\t]+[-+.\\d][-+.\\deE]*+){3}");

    static Optional<ModelFormat> of(byte[] head) {
        byte[] start = Arrays.copyOf(head, Math.min(head.length, HEAD_BYTES));
        String text = new String(TextEncodings.narrowed(start), StandardCharsets.ISO_8859_1);
        if (text.startsWith("glTF")) {
            return Optional.of(GLB);
        }
        if (text.startsWith("Kaydara FBX Binary")) {
            return Optional.of(FBX);
        }
        if (text.indexOf('\0') >= 0) {
            return Optional.empty();
        }
        if (text.stripLeading().startsWith("{")) {
            return Optional.of(GLTF).filter(it -> GLTF_KEY.matcher(text).find() || text.contains(";base64,"));
        }
        return text.contains("FBXHeaderExtension")
                ? Optional.of(FBX)
                : Optional.of(OBJ).filter(it -> OBJ_VERTEX.matcher(text).find());
    }

    /** The format that a file's name promises. */
    static Optional<ModelFormat> ofName(String name) {
        return Arrays.stream(values())
                .filter(it -> name.toUpperCase(Locale.ROOT).endsWith("." + it))
                .findFirst();
    }
}
