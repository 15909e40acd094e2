/** The files that an effect names: finding them, describing them and putting them on the GPU. */
@NullMarked
package io.embercast.engine.assets;

import org.jspecify.annotations.NullMarked;
