"""Writes inputs for the volume tools, and what OpenVDB makes of them, into a folder: tools.py FOLDER"""

import os
import subprocess
import sys

import numpy
import pyopenvdb

os.chdir(sys.argv[1])


def save(name, grid):
    grid.name = name
    pyopenvdb.write(name + ".vdb", grids=[grid])
    return grid


def tool(name, inputs, actions):
    files = ",".join(it + ".vdb" for it in inputs.split())
    subprocess.run(["vdb_tool", "-quiet", "-read", files, *actions.split(), "-write", name + ".vdb", "vdb=0"], check=True)


def noise(seed, offset):
    array = numpy.random.default_rng(seed).random((20, 13, 17))
    grid = pyopenvdb.FloatGrid()
    grid.copyFromArray(array.astype(numpy.float32), ijk=offset, tolerance=0.2)
    return array, grid


def combined(function):
    result = first.deepCopy()
    result.combine(second.deepCopy(), function)
    return result


a = save("a", pyopenvdb.createLevelSetSphere(radius=10, center=(1.5, 2, 3), voxelSize=0.5))
save("b", pyopenvdb.createLevelSetSphere(radius=7, center=(9.2, 4, 1.1), voxelSize=0.5))
for operation in ("union", "intersection", "difference"):
    tool(operation, "b a", "-" + operation + " rebuild=false")
tool("fog", "a", "-ls2fog")
tool("gradient", "a", "-grad")
tool("dilated", "a", "-dilate radius=4")
tool("eroded", "a", "-erode radius=4")
tool("smoothed", "difference", "-mean size=1 iter=1")

array, first = noise(1, (-1, 2, 3))
numpy.save("first.npy", array.astype(numpy.float32))
save("first", first)
second = noise(2, (5, -4, 0))[1]
second.fill((0, 0, 8), (15, 7, 23), 0.5)
save("second", second)
for name, function in (("max", max), ("min", min), ("sum", lambda x, y: x + y), ("multiply", lambda x, y: x * y)):
    save(name, combined(function))

filled = first.deepCopy()
filled.fill((-3, 5, -20), (140, 30, 9), 2.0)
save("filled", filled)

steps = pyopenvdb.FloatGrid()
steps.copyFromArray((1 + numpy.indices((32, 16, 16))[0] ** 3 / 20000).astype(numpy.float32))
save("steps", steps)
steps.prune(0.2)
save("pruned", steps)

bare = pyopenvdb.FloatGrid(a.background)
bare.transform = a.transform
voxels = bare.getAccessor()
for item in a.citerOnValues():
    voxels.setValueOn(item.min, item.value)
save("bare", bare)

# The input has no active tiles, beside which OpenVDB does not interpolate.
target = pyopenvdb.FloatGrid()
target.transform = pyopenvdb.createLinearTransform(0.37)
target.transform.rotate(0.4, pyopenvdb.Axis.Y)
save("target", target)
for order, name in enumerate(("point", "trilinear", "quadratic")):
    tool(name, "target first", f"-resample vdb=0,1 order={order}")

points, quads = pyopenvdb.readAll("difference.vdb")[0][0].convertToQuads()
numpy.save("vertices.npy", points)
numpy.save("triangles.npy", numpy.concatenate([quads[:, :3], quads[:, [0, 2, 3]]]))
triangles = numpy.load("triangles.npy")
transform = pyopenvdb.createLinearTransform(0.4)
save("voxelized", pyopenvdb.FloatGrid.createLevelSetFromPolygons(points, triangles=triangles, transform=transform))
