/** An effect and its assets as one zip. */
@NullMarked
package io.embercast.server.bundles;

import org.jspecify.annotations.NullMarked;
