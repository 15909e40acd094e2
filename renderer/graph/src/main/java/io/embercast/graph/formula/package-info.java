/** The formula language: text in, a syntax tree out. */
@NullMarked
package io.embercast.graph.formula;

import org.jspecify.annotations.NullMarked;
