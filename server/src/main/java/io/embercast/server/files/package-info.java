/** The file that `serve` was started with, kept in step with its session. */
@NullMarked
package io.embercast.server.files;

import org.jspecify.annotations.NullMarked;
