"""Has c-blosc pack a file with each codec, filter, width and block size: blosc_chunks.py FILE FOLDER"""

import ctypes
import itertools
import pathlib
import sys

blosc = ctypes.CDLL("libblosc.so.1")
size = ctypes.c_size_t
data = pathlib.Path(sys.argv[1]).read_bytes()
chunk = ctypes.create_string_buffer(len(data) + 16)
codecs = ["blosclz", "lz4", "lz4hc", "snappy", "zlib", "zstd"]

for codec, shuffle, width, block in itertools.product(codecs, [0, 1, 2], [2, 4, 12], [0, 4096]):
    length = blosc.blosc_compress_ctx(
        9, shuffle, size(width), size(len(data)), data, chunk, size(len(chunk)), codec.encode(), size(block), 1
    )
    assert 0 < length < len(data), (codec, length)
    pathlib.Path(sys.argv[2], f"{codec}-{shuffle}-{width}-{block}").write_bytes(chunk.raw[:length])
