/**
 * A blocking client for tests on the JVM. Start at {@link io.embercast.client.EmbercastClient}.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.client;

import org.jspecify.annotations.NullMarked;
