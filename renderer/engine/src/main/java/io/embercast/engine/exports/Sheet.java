package io.embercast.engine.exports;

import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.protocol.worker.v1.Export;

/** Frames in a grid, left to right and then top to bottom. A still is a sheet of one. */
record Sheet(int columns, int rows, int cellWidth, int cellHeight) {
    private static final int CHANNELS = 4;

    static Sheet of(Export export) {
        int columns = Math.max(1, export.getColumns());
        return new Sheet(columns, export.getFrames() / columns, export.getWidth(), export.getHeight());
    }

    int width() {
        return columns * cellWidth;
    }

    int height() {
        return rows * cellHeight;
    }

    void paste(Image8 cell, int frame, Image8 whole) {
        for (int row = 0; row < cellHeight; row++) {
            whole.rgba().put(startOf(frame, row), cell.rgba(), row * rowSamples(), rowSamples());
        }
    }

    void paste(ImageF cell, int frame, ImageF whole) {
        for (int row = 0; row < cellHeight; row++) {
            whole.rgba().put(startOf(frame, row), cell.rgba(), row * rowSamples(), rowSamples());
        }
    }

    private int rowSamples() {
        return CHANNELS * cellWidth;
    }

    private int startOf(int frame, int row) {
        return (((frame / columns) * cellHeight + row) * columns + frame % columns) * rowSamples();
    }
}
