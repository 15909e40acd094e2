/** What reaches an effect from outside: steps of input, their log, takes, and the gestures and readings that follow. */
@NullMarked
package io.embercast.graph.input;

import org.jspecify.annotations.NullMarked;
