/**
 * Points that are sorted into voxels, with attributes and groups, as OpenVDB keeps them.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.vdb.points;

import org.jspecify.annotations.NullMarked;
