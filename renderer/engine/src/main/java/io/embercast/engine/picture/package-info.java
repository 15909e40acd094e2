/** The passes over the whole picture: the background, bloom, and tone mapping into the form that is wanted. */
@NullMarked
package io.embercast.engine.picture;

import org.jspecify.annotations.NullMarked;
