/** Scenarios: timed input with checks, and what came of them. */
@NullMarked
package io.embercast.graph.scenarios;

import org.jspecify.annotations.NullMarked;
