/** Sessions: their documents, the edits to them, and their storage. */
@NullMarked
package io.embercast.server.sessions;

import org.jspecify.annotations.NullMarked;
