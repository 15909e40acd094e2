/** Encodes pictures as a live stream or as a movie file, through FFmpeg. */
@NullMarked
package io.embercast.engine.video;

import org.jspecify.annotations.NullMarked;
