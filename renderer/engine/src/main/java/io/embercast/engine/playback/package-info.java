/** One effect from its plan to its pictures: the clock, seeking, and the recipe of a frame. */
@NullMarked
package io.embercast.engine.playback;

import org.jspecify.annotations.NullMarked;
