/** The catalogue. Each node type is defined once, here, and everything else derives from that definition. */
@NullMarked
package io.embercast.graph.nodes;

import org.jspecify.annotations.NullMarked;
