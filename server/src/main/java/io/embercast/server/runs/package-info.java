/** Long work for a session, such as an export: queued in the database, done by any replica, and kept for a day. */
@NullMarked
package io.embercast.server.runs;

import org.jspecify.annotations.NullMarked;
