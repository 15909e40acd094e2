/** Volume files, read and written: OpenVDB, NanoVDB and dense NumPy arrays. */
@NullMarked
package io.embercast.vdb.files;

import org.jspecify.annotations.NullMarked;
