/** Points that are sorted into voxels, with attributes and groups, as OpenVDB keeps them. */
@NullMarked
package io.embercast.vdb.points;

import org.jspecify.annotations.NullMarked;
