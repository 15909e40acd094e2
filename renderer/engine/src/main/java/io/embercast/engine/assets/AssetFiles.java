package io.embercast.engine.assets;

import io.embercast.engine.recipes.RecipeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;

/** Where each asset of an effect is on disk. One that is not in the map is missing. */
public record AssetFiles(Map<String, Path> paths) implements RecipeFiles {
    public static final AssetFiles NONE = new AssetFiles(Map.of());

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
