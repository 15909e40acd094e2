/** Scenario files, test runs on the server's workers, and their reports. */
@NullMarked
package io.embercast.server.scenarios;

import org.jspecify.annotations.NullMarked;
