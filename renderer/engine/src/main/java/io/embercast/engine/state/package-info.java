/** Copies of a simulation's state, in memory and on disk. */
@NullMarked
package io.embercast.engine.state;

import org.jspecify.annotations.NullMarked;
