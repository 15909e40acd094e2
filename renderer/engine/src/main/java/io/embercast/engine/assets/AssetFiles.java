package io.embercast.engine.assets;

import io.embercast.engine.recipes.RecipeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/**
 * Where each asset of an effect is on disk. One that is not in the map is missing.
 *
 * @param unread assets to put something small in place of, where only the shaders are wanted and not the picture
 */
public record AssetFiles(Map<String, Path> paths, Set<String> unread) implements RecipeFiles {
    public static final AssetFiles NONE = new AssetFiles(Map.of());

    public AssetFiles(Map<String, Path> paths) {
        this(paths, Set.of());
    }

    /** Text that changes when an asset's file does. */
    @Override
    public String versionOf(String asset) {
        Path path = paths.get(asset);
        try {
            return path == null ? "" : path + " " + Files.size(path) + " " + Files.getLastModifiedTime(path);
        } catch (IOException missing) {
            return "";
        }
    }

    /** The file of an asset, or the folder of a sequence, which exists. */
    @Override
    public Path require(String asset) throws IOException {
        Path path = paths.get(asset);
        if (path == null || !(Files.isRegularFile(path) || Files.isDirectory(path))) {
            throw new NoSuchFileException(asset);
        }
        return path;
    }
}
