/** Pictures and movies that are rendered to files. */
@NullMarked
package io.embercast.server.exports;

import org.jspecify.annotations.NullMarked;
