/** What one frame is drawn from and into: the camera, the lights and the canvas. */
@NullMarked
package io.embercast.engine.view;

import org.jspecify.annotations.NullMarked;
