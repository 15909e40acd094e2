/** Typed expressions over a few primitives, and their evaluation on the CPU. */
@NullMarked
package io.embercast.graph.expr;

import org.jspecify.annotations.NullMarked;
