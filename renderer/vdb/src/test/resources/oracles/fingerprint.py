"""Prints what OpenVDB finds in grids of a file, a line each: fingerprint.py FILE NAME..."""

import struct
import sys
import zlib

import numpy
import pyopenvdb

# Python visits active values slowly, so larger grids are held to their count, box and values.
MAX_VISITED_VOXELS = 20_000


def bits(numbers):
    return [struct.unpack("<q", struct.pack("<d", number + 0.0))[0] for number in numpy.ravel(numbers)]


def values_checksum(grid, low, high):
    """Covers inactive values too, and one voxel around the box."""
    shape = [b - a + 3 for a, b in zip(low, high)]
    dense = numpy.zeros(shape + ([3] if grid.valueTypeName == "vec3s" else []), numpy.float32)
    grid.copyToArray(dense, ijk=[a - 1 for a in low])
    return zlib.crc32((dense + numpy.float32(0)).tobytes())


def positions_checksum(grid):
    if grid.activeLeafVoxelCount() > MAX_VISITED_VOXELS:
        return 0
    return sum(zlib.crc32(struct.pack("<6i", *item.min, *item.max)) for item in grid.citerOnValues())


pyopenvdb.setLoggingLevel("error")
for name in sys.argv[2:]:
    grid = pyopenvdb.read(sys.argv[1], name)
    fields = [grid.valueTypeName, grid.gridClass, grid.activeVoxelCount(), grid.leafCount(), grid.nonLeafCount()]
    fields += bits(grid.background)
    fields += [round(1e6 * number) for number in grid.transform.indexToWorld((3, -50, 700))]
    if grid.activeVoxelCount() > 0:
        low, high = grid.evalActiveVoxelBoundingBox()
        fields += [*low, *high, values_checksum(grid, low, high), positions_checksum(grid)]
        if grid.valueTypeName == "float":
            fields += bits(grid.evalMinMax())
    print(*fields)
