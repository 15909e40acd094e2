/** Particle systems on the GPU: their memory, and the kernels that step them. */
@NullMarked
package io.embercast.engine.particles;

import org.jspecify.annotations.NullMarked;
