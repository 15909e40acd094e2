package io.embercast.engine.recipes;

import java.io.IOException;
import java.nio.file.Path;

/** Where recipes find their assets. */
public interface RecipeFiles {
    Path require(String asset) throws IOException;

    /** Text that changes when an asset's file does. */
    String versionOf(String asset);
}
