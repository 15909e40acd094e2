/** Worker processes: starting, watching and pooling them, and the jobs that they run. */
@NullMarked
package io.embercast.server.workers;

import org.jspecify.annotations.NullMarked;
