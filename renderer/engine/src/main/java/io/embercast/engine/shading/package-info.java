/** Programs that hold generated code, with the uniforms and resources that the code reads. */
@NullMarked
package io.embercast.engine.shading;

import org.jspecify.annotations.NullMarked;
