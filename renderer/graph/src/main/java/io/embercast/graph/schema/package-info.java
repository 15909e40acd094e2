/** The effect file, described for other programs. */
@NullMarked
package io.embercast.graph.schema;

import org.jspecify.annotations.NullMarked;
