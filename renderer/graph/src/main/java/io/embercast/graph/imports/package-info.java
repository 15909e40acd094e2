/**
 * Files that become effects: those that import sub-graphs, and Cesium's Fabric.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.graph.imports;

import org.jspecify.annotations.NullMarked;
