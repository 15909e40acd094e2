/** Which viewers share a stream, and how far each stream may run ahead of its viewers. */
@NullMarked
package io.embercast.server.streams;

import org.jspecify.annotations.NullMarked;
