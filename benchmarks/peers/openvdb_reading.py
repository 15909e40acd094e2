"""`write FILE` makes a volume of about 100 MB. `read FILE` times loading all of its voxels, and prints JSON."""

import json
import os
import statistics
import sys
import time

# Otherwise OpenVDB reads a leaf's voxels only when they are first used.
os.environ["OPENVDB_DISABLE_DELAYED_LOAD"] = "1"

import numpy
import pyopenvdb


def write(path: str) -> None:
    side = numpy.linspace(0, 20, 318, dtype=numpy.float32)
    waves = numpy.sin(side[:, None, None]) * numpy.cos(side[None, :, None]) + numpy.sin(side[None, None, :])
    noise = numpy.random.default_rng(1).random(waves.shape, dtype=numpy.float32)
    grid = pyopenvdb.FloatGrid()
    grid.copyFromArray(numpy.maximum(waves + 1.2 + 0.1 * noise, 0))
    grid.name = "density"
    pyopenvdb.write(path, grids=[grid])


def milliseconds_to_read(path: str) -> float:
    before = time.perf_counter()
    grid = pyopenvdb.read(path, "density")
    elapsed = 1000 * (time.perf_counter() - before)
    del grid
    return elapsed


if sys.argv[1] == "write":
    write(sys.argv[2])
else:
    times = [milliseconds_to_read(sys.argv[2]) for _ in range(7)]
    print(json.dumps({"first": times[0], "later": statistics.median(times[2:])}))
