/** The data folder and its database. */
@NullMarked
package io.embercast.server.storage;

import org.jspecify.annotations.NullMarked;
