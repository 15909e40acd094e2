/** The device profiles that a server offers. */
@NullMarked
package io.embercast.server.devices;

import org.jspecify.annotations.NullMarked;
