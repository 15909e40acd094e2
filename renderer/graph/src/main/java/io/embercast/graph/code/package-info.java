/** Users' own GLSL: what it takes and gives, and the form in which it can reach nothing else. */
@NullMarked
package io.embercast.graph.code;

import org.jspecify.annotations.NullMarked;
