/** The command line. The only package of this module that may use the engine. */
@NullMarked
package io.embercast.server.cli;

import org.jspecify.annotations.NullMarked;
