/** Profiles of phones, tablets and desktops: those that come with Embercast, and users' own. */
@NullMarked
package io.embercast.graph.devices;

import org.jspecify.annotations.NullMarked;
