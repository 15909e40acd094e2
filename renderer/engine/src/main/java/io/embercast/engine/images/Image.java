package io.embercast.engine.images;

/** Pixels of four channels, top row first. */
public sealed interface Image permits Image8, ImageF {
    int width();

    int height();
}
