package io.embercast.graph.expr;

import java.util.List;

/** Data that only shaders can read, such as an image. Equal resources are bound once. */
public interface Resource {
    /** The name of the asset that it comes from, or empty when it is generated. */
    String asset();

    /** The same for what is made of several. */
    default List<String> assets() {
        return List.of(asset());
    }
}
