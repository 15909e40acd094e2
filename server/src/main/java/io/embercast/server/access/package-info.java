/** Who may use the server: the token, the cookie, and the Host and Origin checks. */
@NullMarked
package io.embercast.server.access;

import org.jspecify.annotations.NullMarked;
