/** Certificates for HTTPS: the user's own, or one from an authority that the server keeps for itself. */
@NullMarked
package io.embercast.server.tls;

import org.jspecify.annotations.NullMarked;
