/** What an operator does to the stores, beside running servers or without any: pruning, backups and checks. */
@NullMarked
package io.embercast.server.maintenance;

import org.jspecify.annotations.NullMarked;
