/** The effects that ship with Embercast, and their thumbnails. */
@NullMarked
package io.embercast.server.examples;

import org.jspecify.annotations.NullMarked;
