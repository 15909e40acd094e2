/** Draws volumes. Fog is lit voxel by voxel, and only when something changed, so a ray reads one texel for each step. */
@NullMarked
package io.embercast.engine.volumes;

import org.jspecify.annotations.NullMarked;
