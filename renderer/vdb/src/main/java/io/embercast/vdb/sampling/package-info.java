/**
 * Values between voxels, and the stretches of a ray that pass through something.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.vdb.sampling;

import org.jspecify.annotations.NullMarked;
