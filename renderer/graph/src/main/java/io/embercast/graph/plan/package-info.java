/** A compiled effect: what the engine has to simulate and draw, as typed expressions. */
@NullMarked
package io.embercast.graph.plan;

import org.jspecify.annotations.NullMarked;
