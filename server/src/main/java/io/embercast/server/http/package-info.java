/** The REST routes and the pages. */
@NullMarked
package io.embercast.server.http;

import org.jspecify.annotations.NullMarked;
