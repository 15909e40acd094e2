/**
 * Volume files, read and written: OpenVDB, NanoVDB and dense NumPy arrays.
 *
 * <p>This package is public API.
 */
@NullMarked
package io.embercast.vdb.files;

import org.jspecify.annotations.NullMarked;
