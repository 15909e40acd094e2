/** The effects that ship with Embercast. */
@NullMarked
package io.embercast.server.examples;

import org.jspecify.annotations.NullMarked;
