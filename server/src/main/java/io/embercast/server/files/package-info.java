/** Effects that come from files: imports, and the file that `serve` follows. */
@NullMarked
package io.embercast.server.files;

import org.jspecify.annotations.NullMarked;
