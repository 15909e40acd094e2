/** Operations that make one grid from another. */
@NullMarked
package io.embercast.vdb.tools;

import org.jspecify.annotations.NullMarked;
