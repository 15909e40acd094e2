/**
 * Polygons, as they go into level sets and come out of them, and their files.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.vdb.meshes;

import org.jspecify.annotations.NullMarked;
