/**
 * Grids made from something other than a file: simple shapes and dense arrays.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.vdb.sources;

import org.jspecify.annotations.NullMarked;
