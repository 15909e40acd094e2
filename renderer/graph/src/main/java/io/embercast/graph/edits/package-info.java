/**
 * Small changes to an effect, applied in atomic batches.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.graph.edits;

import org.jspecify.annotations.NullMarked;
