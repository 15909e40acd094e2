/** The bounds on what one request may ask for. The server, its workers and the command line all read them here. */
@NullMarked
package io.embercast.graph.limits;

import org.jspecify.annotations.NullMarked;
