/** Runs the signals that remember earlier steps. */
@NullMarked
package io.embercast.graph.memory;

import org.jspecify.annotations.NullMarked;
