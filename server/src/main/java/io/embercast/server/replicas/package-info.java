/** Servers that share a database: who is alive, who hosts each session, and how sessions change hands. */
@NullMarked
package io.embercast.server.replicas;

import org.jspecify.annotations.NullMarked;
