/**
 * Effects as a library: read, check and edit them with no GPU. Start at {@link io.embercast.graph.EffectFormat}.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.graph;

import org.jspecify.annotations.NullMarked;
