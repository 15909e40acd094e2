/** The live side of a session: its viewers, its clock and the worker that hosts it. */
@NullMarked
package io.embercast.server.rooms;

import org.jspecify.annotations.NullMarked;
