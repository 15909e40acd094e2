/** The scene drawn again for shaders to read: live cubemaps, cameras' textures, and depth for collisions. */
@NullMarked
package io.embercast.engine.captures;

import org.jspecify.annotations.NullMarked;
