/** Polygons, as they go into level sets and come out of them, and their files. */
@NullMarked
package io.embercast.vdb.meshes;

import org.jspecify.annotations.NullMarked;
