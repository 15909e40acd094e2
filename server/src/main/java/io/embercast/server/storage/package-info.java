/** Where things are kept: the data folder, the database and the store of files. */
@NullMarked
package io.embercast.server.storage;

import org.jspecify.annotations.NullMarked;
