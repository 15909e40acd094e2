/** What the server says when it refuses something. */
@NullMarked
package io.embercast.server.problems;

import org.jspecify.annotations.NullMarked;
