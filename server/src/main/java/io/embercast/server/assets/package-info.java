/** Uploaded files, stored by content, and the files that a document may reach. */
@NullMarked
package io.embercast.server.assets;

import org.jspecify.annotations.NullMarked;
