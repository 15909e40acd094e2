package io.embercast.vdb.files;

/** How a written file is packed. Blosc is LZ4 after a byte shuffle, as OpenVDB writes it. */
public enum Compression {
    NONE,
    ZIP,
    BLOSC
}
