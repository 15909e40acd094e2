/** Users, their tokens and sign-ins, and what they own. All of it is in the database, so methods may wait. */
@NullMarked
package io.embercast.server.users;

import org.jspecify.annotations.NullMarked;
