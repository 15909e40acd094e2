/** Checks an effect and turns it into a plan, with each value at the slowest rate that its inputs allow. */
@NullMarked
package io.embercast.graph.compile;

import org.jspecify.annotations.NullMarked;
