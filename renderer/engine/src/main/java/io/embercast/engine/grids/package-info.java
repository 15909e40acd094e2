/** Sparse grids on the GPU: bricks of samples in an atlas, and a table that finds them and skips empty space. */
@NullMarked
package io.embercast.engine.grids;

import org.jspecify.annotations.NullMarked;
