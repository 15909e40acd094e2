/** Plays scenarios on devices, and compares their screenshots with baselines. */
@NullMarked
package io.embercast.engine.scenarios;

import org.jspecify.annotations.NullMarked;
