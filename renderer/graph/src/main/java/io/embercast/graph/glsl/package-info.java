/** Turns typed expressions into GLSL, and fills the named holes of shader files with it. */
@NullMarked
package io.embercast.graph.glsl;

import org.jspecify.annotations.NullMarked;
