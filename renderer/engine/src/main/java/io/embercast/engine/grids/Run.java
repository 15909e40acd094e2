package io.embercast.engine.grids;

import io.embercast.vdb.Coord;

/**
 * Cells in a row along Z that hold something: one that has a brick, or several inside a level set.
 *
 * @param mass the density, summed over their voxels
 * @param peak the greatest density in them
 */
public record Run(Coord first, int cells, float mass, float peak) {}
