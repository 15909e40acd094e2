/** The child process that renders for the server. It holds nothing that another worker could not rebuild. */
@NullMarked
package io.embercast.engine.worker;

import org.jspecify.annotations.NullMarked;
