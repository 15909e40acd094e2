/** A blocking client for tests on the JVM. Start at {@link io.embercast.client.EmbercastClient}. */
@NullMarked
package io.embercast.client;

import org.jspecify.annotations.NullMarked;
