/** Puts the server together and starts it. */
@NullMarked
package io.embercast.server.launch;

import org.jspecify.annotations.NullMarked;
