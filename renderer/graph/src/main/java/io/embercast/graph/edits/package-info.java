/** Small changes to an effect, applied in atomic batches. */
@NullMarked
package io.embercast.graph.edits;

import org.jspecify.annotations.NullMarked;
