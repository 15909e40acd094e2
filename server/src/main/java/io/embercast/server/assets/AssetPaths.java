package io.embercast.server.assets;

import io.embercast.protocol.v1.Problem;
import io.embercast.server.problems.Problems;
import io.embercast.server.storage.Outages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The files of a document's assets.
 *
 * @param byName leaves out an asset that is missing or may not be read
 * @param problems says why, where the worker could only say that the asset is missing
 */
public record AssetPaths(Map<String, String> byName, List<Problem> problems) {
    public static final AssetPaths NONE = new AssetPaths(Map.of(), List.of());

    public static AssetPaths find(Map<String, String> sources, Assets uploaded, @Nullable OpenFolder folder) {
        var paths = new HashMap<String, String>();
        var problems = new ArrayList<Problem>();
        sources.forEach((name, source) -> {
            try {
                Optional<Path> stored = uploaded.fetch(source);
                if (stored.isPresent()) {
                    paths.put(name, stored.get().toString());
                } else if (folder != null) {
                    paths.put(name, folder.resolve(source).toString());
                }
            } catch (OpenFolder.OutsideException outside) {
                problems.add(Problems.of(
                        "asset-outside-folder",
                        "Asset \"" + name + "\", at \"" + source + "\": " + outside.getMessage()));
            } catch (IOException failure) {
                // One that is only missing is reported by the worker, on the node that uses it.
                Outages.refusalFor(failure)
                        .ifPresent(outage -> problems.add(Problems.of(
                                Outages.CODE, "Asset \"" + name + "\" cannot be fetched. " + outage.getMessage())));
            }
        });
        return new AssetPaths(Map.copyOf(paths), List.copyOf(problems));
    }
}
