/** Draws particles: as quads, as strips, or by splatting small ones in a compute shader. */
@NullMarked
package io.embercast.engine.outputs;

import org.jspecify.annotations.NullMarked;
