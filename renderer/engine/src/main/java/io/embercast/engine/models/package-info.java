/** Models as plain data: their files, the built-in shapes, and their poses. No GL. */
@NullMarked
package io.embercast.engine.models;

import org.jspecify.annotations.NullMarked;
