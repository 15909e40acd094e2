/**
 * What is wrong with an effect, and where.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.graph.problems;

import org.jspecify.annotations.NullMarked;
