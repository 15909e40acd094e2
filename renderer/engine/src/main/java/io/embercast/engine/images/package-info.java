/** Reads and writes still images. */
@NullMarked
package io.embercast.engine.images;

import org.jspecify.annotations.NullMarked;
