/** The WebSocket of a session. */
@NullMarked
package io.embercast.server.live;

import org.jspecify.annotations.NullMarked;
