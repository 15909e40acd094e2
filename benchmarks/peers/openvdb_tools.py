"""Writes the inputs of the volume-tools benchmark, and prints OpenVDB's times for them: openvdb_tools.py FOLDER SIZE

The active voxels and the triangles are proportional to SIZE.
"""

import json
import os
import re
import statistics
import subprocess
import sys
import time

import numpy
import pyopenvdb

RUNS = 3

os.chdir(sys.argv[1])
size = float(sys.argv[2])
radius = 60 * size**0.5


def save(name, grid):
    grid.name = name
    pyopenvdb.write(name + ".vdb", grids=[grid])
    return grid


def tool_milliseconds(stage, *words):
    """The time that vdb_tool gives for one action. Its inputs are loaded before that starts."""
    loading = {**os.environ, "OPENVDB_DISABLE_DELAYED_LOAD": "1"}
    printed = subprocess.run(["vdb_tool", "-verbose", *words], env=loading, capture_output=True, text=True, check=True)
    line = next(line for line in (printed.stdout + printed.stderr).splitlines() if line.startswith(stage))
    units = {"millisecond": 1, "second": 1000, "minute": 60000}
    return sum(float(number) * units[unit] for number, unit in re.findall(r"(\d[\d.]*) (\w+?)s?\b", line.split("(")[0]))


def mesh_milliseconds():
    start = time.perf_counter()
    pyopenvdb.FloatGrid.createLevelSetFromPolygons(vertices, triangles=triangles)
    return 1000 * (time.perf_counter() - start)


a = save("a", pyopenvdb.createLevelSetSphere(radius=2 * radius))
save("b", pyopenvdb.createLevelSetSphere(radius=2 * radius, center=(radius / 2, 3.3, 1.7)))

# A lumpy ball, whose triangles are about two voxels long.
vertices, quads = pyopenvdb.createLevelSetSphere(radius=radius, voxelSize=2).convertToQuads()
vertices *= 1 + 0.1 * numpy.sin(vertices * (9 / radius)).prod(axis=1, keepdims=True)
triangles = numpy.concatenate([quads[:, :3], quads[:, [0, 2, 3]]])
numpy.save("vertices.npy", vertices)
numpy.save("triangles.npy", triangles)

fog = pyopenvdb.FloatGrid()
fog.copyFromArray(numpy.random.default_rng(1).random([round(72 * size ** (1 / 3))] * 3, numpy.float32))
save("fog", fog)
target = pyopenvdb.FloatGrid()
target.transform = pyopenvdb.createLinearTransform(0.9)
target.transform.rotate(0.4, pyopenvdb.Axis.Y)
save("target", target)

work = {
    "mesh": mesh_milliseconds,
    "csg": lambda: tool_milliseconds("Union", "-read", "b.vdb,a.vdb", "-union", "rebuild=false"),
    "resample": lambda: tool_milliseconds("Resampling", "-read", "target.vdb,fog.vdb", "-resample", "vdb=0,1"),
}
print(json.dumps({name: statistics.median(timed() for _ in range(RUNS)) for name, timed in work.items()}))
