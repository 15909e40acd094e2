/** What is wrong with an effect, and where. */
@NullMarked
package io.embercast.graph.problems;

import org.jspecify.annotations.NullMarked;
