/**
 * The effect document and its JSON form. Nothing here knows what a node means.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.graph.document;

import org.jspecify.annotations.NullMarked;
