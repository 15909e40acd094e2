/**
 * Sparse volumes in memory: grids, their trees of voxels and tiles, and their place in the world.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.vdb;

import org.jspecify.annotations.NullMarked;
