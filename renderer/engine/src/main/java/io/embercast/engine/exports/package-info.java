/** Stills, movies, sequences and flipbook sheets, as files. */
@NullMarked
package io.embercast.engine.exports;

import org.jspecify.annotations.NullMarked;
