/** OpenGL, as small handles that are closed by their owners. No other package calls the driver. */
@NullMarked
package io.embercast.engine.gl;

import org.jspecify.annotations.NullMarked;
