/** Cubemaps: read from files, kept in an atlas, and filtered for light. */
@NullMarked
package io.embercast.engine.skies;

import org.jspecify.annotations.NullMarked;
