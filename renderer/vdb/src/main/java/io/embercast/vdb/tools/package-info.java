/**
 * Operations that make one grid from another.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.vdb.tools;

import org.jspecify.annotations.NullMarked;
