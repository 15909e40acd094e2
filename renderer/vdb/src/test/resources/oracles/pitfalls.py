"""Has OpenVDB write awkward but sound files into a folder: pitfalls.py FOLDER"""

import os
import sys

import pyopenvdb

os.chdir(sys.argv[1])


def box(name, value=1.0):
    grid = pyopenvdb.FloatGrid()
    grid.name = name
    grid.fill((0, 0, 0), (31, 31, 31), value)
    grid.prune()
    return grid


pyopenvdb.write("tiles.vdb", [box("density")], metadata={"artist": "Zoë", "frame": 12, "wind": (1.0, 2.0, 3.5)})

corner = pyopenvdb.FloatGrid()
corner.getAccessor().setValueOn((-1, -1, -1), 2.0)
corner.getAccessor().setValueOn((0, 0, 0), 3.0)
pyopenvdb.write("unnamed.vdb", [corner])

empty = pyopenvdb.FloatGrid(0.25)
empty.name = "density"
pyopenvdb.write("empty.vdb", [empty])

stretched = box("stretched")
stretched.transform.scale((1, 2, 3))
stretched.transform.translate((10, 20, 30))
turned = box("turned")
turned.transform = pyopenvdb.createLinearTransform([[0, 2, 0, 0], [-2, 0, 0, 0], [0, 0, 2, 0], [5, 6, 7, 1]])
pyopenvdb.write("transforms.vdb", [stretched, turned])

original = box("original")
instance = original.copy()
instance.name = "instance"
instance.transform = pyopenvdb.createLinearTransform(0.5)
pyopenvdb.write("instances.vdb", [original, instance])

pyopenvdb.write("namesakes.vdb", [box("density", 1.0), box("density", 2.0)])

frustum = box("camera")
frustum.transform = pyopenvdb.createFrustumTransform((0, 0, 0), (31, 31, 31), 0.5, 10.0)
pyopenvdb.write("frustum.vdb", [box("before"), frustum, box("density")])

sphere = pyopenvdb.createLevelSetSphere(20, center=(1.5, 2, 3), voxelSize=0.5)
sphere.name = "sphere"
pyopenvdb.write("sphere.vdb", [sphere])
