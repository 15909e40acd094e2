package io.embercast.engine.playback;

/**
 * What one frame costs, in the terms of a device's budget. The background and post effects count for nothing.
 *
 * @param particles those alive, in all systems
 * @param overdraw how often a pixel is drawn, on average over the screen, by hidden and clear surfaces too
 * @param drawCalls one for each particle output, mesh part and volume pass, in the picture, shadow maps and captures
 * @param textureMegabytes the effect's images, skies, render textures and volumes, in units of 2^20 bytes
 */
public record Cost(int particles, double overdraw, int drawCalls, double textureMegabytes) {}
