/** Runs the volume tools that an effect's nodes ask for, off the render thread, and keeps their results. */
@NullMarked
package io.embercast.engine.recipes;

import org.jspecify.annotations.NullMarked;
