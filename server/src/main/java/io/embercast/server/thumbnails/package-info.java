/** Small pictures of examples, sessions, versions and assets. */
@NullMarked
package io.embercast.server.thumbnails;

import org.jspecify.annotations.NullMarked;
