/** Draws models with their materials, with four samples to a pixel. */
@NullMarked
package io.embercast.engine.meshes;

import org.jspecify.annotations.NullMarked;
