package io.embercast.engine.grids;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Texture;
import io.embercast.vdb.Coord;

/**
 * How bricks are stacked in a 3D texture. A brick holds the samples on all corners of a cell's 8³ voxels, 9³ of them, so
 * filtering never reaches into a neighbour and there are no seams.
 */
public record AtlasShape(int across, int deep) {
    public static final int CELL_VOXELS = 8;
    public static final int BRICK_SIDE = CELL_VOXELS + 1;
    public static final int BRICK_SAMPLES = BRICK_SIDE * BRICK_SIDE * BRICK_SIDE;

    /** Every GPU takes 2,048 texels a side. */
    public static final int MOST_ACROSS = 2048 / BRICK_SIDE;

    public static AtlasShape holding(int bricks) {
        int across = Math.max(1, (int) Math.ceil(Math.cbrt(bricks)));
        return new AtlasShape(across, Math.max(1, (bricks + across * across - 1) / (across * across)));
    }

    public int bricksPerLayer() {
        return across * across;
    }

    /** A brick's place, as {@code bricks.glsl} unpacks it. */
    public int placeOf(int brick) {
        return placeOf(new Coord(brick % across, brick / across % across, brick / bricksPerLayer()));
    }

    public static int placeOf(Coord brick) {
        return brick.x() | brick.y() << 8 | brick.z() << 16;
    }

    /** A texture with a number of samples along each brick, and several such atlases one behind another. */
    public Texture texture(Format format, int brickSide, int atlases) {
        return Texture.solid(format, across * brickSide, across * brickSide, deep * brickSide * atlases);
    }
}
