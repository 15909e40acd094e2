package io.embercast.server.files;

import io.embercast.graph.document.Effect;
import io.embercast.graph.imports.EffectImports;
import io.embercast.graph.problems.EffectException;
import io.embercast.server.assets.OpenFolder;
import io.embercast.server.bundles.Bundle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The effect of a zip that has been unpacked. It reaches no file outside the zip's folder.
 *
 * @param paths by the asset's name, for those that the zip holds
 */
public record UnpackedEffect(Effect effect, Map<String, Path> paths) {
    /** Unpacks a file into a new folder, if it is a zip that holds an effect. */
    public static Optional<UnpackedEffect> of(Path file, String displayName, NewFolder newFolder, long maxBytes)
            throws IOException {
        Optional<Bundle> opened = Bundle.open(file, displayName);
        if (opened.isEmpty()) {
            return Optional.empty();
        }
        try (Bundle bundle = opened.get()) {
            var root = new OpenFolder(newFolder.make().toRealPath());
            return Optional.of(read(bundle.unpack(root.realPath(), maxBytes), root));
        } catch (EffectException invalid) {
            throw invalid.within(displayName);
        }
    }

    /** Makes an empty folder, and sees to its removal. */
    public interface NewFolder {
        Path make() throws IOException;
    }

    private static UnpackedEffect read(Path file, OpenFolder root) throws IOException {
        Effect effect = EffectImports.read(
                SourceFile.readText(file), source -> SourceFile.readText(locate(source, file, root)));
        var paths = new HashMap<String, Path>();
        for (var asset : effect.assets().entrySet()) {
            try {
                paths.put(asset.getKey(), locate(asset.getValue(), file, root));
            } catch (IOException absent) {
                // It is reported on the node that uses it.
            }
        }
        return new UnpackedEffect(effect, paths);
    }

    /** Files that are dropped on a page together lose their folders, so a file beside the effect will do. */
    private static Path locate(String source, Path effectFile, OpenFolder root) throws IOException {
        String beside = root.realPath().relativize(effectFile).toString().replaceFirst("[^/]*$", "");
        try {
            return root.resolve(beside + source);
        } catch (IOException elsewhere) {
            String fileName = source.replaceFirst("(?s).*[/\\\\]", "");
            if (fileName.isEmpty()) {
                throw elsewhere;
            }
            return root.resolve(beside + fileName);
        }
    }
}
