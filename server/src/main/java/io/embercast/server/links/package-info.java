/** Links that let a guest into one session, for a time. */
@NullMarked
package io.embercast.server.links;

import org.jspecify.annotations.NullMarked;
