/** Fonts, by HarfBuzz and msdfgen: shaping, line layout and the distance fields of glyphs. No OpenGL. */
@NullMarked
package io.embercast.engine.fonts;

import org.jspecify.annotations.NullMarked;
